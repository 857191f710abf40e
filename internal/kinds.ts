// Type checks that also work on values from another realm, such as a frame,
// `node:vm` or Jest's sandbox, where `instanceof` fails.

/** The built-in kind of a value, such as "Number", "Map" or "Object". */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The name of the class that `value` is an instance of, if it has one. */
export function className(value: object): string | undefined {
  return Object.getPrototypeOf(value)?.constructor?.name;
}

/** `Object.hasOwn`, for which dnt would put a global polyfill in the npm build. */
export function hasOwn(object: object, name: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, name);
}

/** Whether statistics skip `value`. */
export function isMissing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** Whether `value` is a `Date`. `kindOf` is slow, so it is tried last. */
export function isDate(value: unknown): value is Date {
  if (typeof value !== "object" || value === null) return false;
  if (value instanceof Date) return true;
  return (value as Date).getTime !== undefined && kindOf(value) === "Date";
}

/** Whether `value` is one of Temporal's, native or from a polyfill. */
export function isTemporal(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const tag = (value as Record<symbol, unknown>)[Symbol.toStringTag];
  return typeof tag === "string" && tag.startsWith("Temporal.");
}

/** Text that two Temporal values share if they are equal. Stored hashes rely on it. */
export function temporalText(value: object): string {
  return `${kindOf(value)} ${value}`;
}

/** Whether `value` is a column of an Arrow library. */
export function isArrowVector(value: unknown): boolean {
  const object = Object(value);
  return typeof object.type?.typeId === "number" && "nullCount" in object;
}

/** Whether `value` is an object literal, or has no prototype. */
export function isPlainObject(
  value: unknown,
): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The members that Sheaf uses of any typed array. */
export interface Typed extends ArrayLike<number | bigint> {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly BYTES_PER_ELEMENT: number;
  subarray(from: number, to: number): Typed;
}

/** Whether `value` is a typed array. */
export function isTypedArray(value: unknown): value is Typed {
  return ArrayBuffer.isView(value) && "length" in value;
}

/** Whether `value` is a `Uint8Array`, which a Buffer is too. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) &&
    (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** Whether `value` is a `Map`. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return kindOf(value) === "Map";
}

/** Whether `value` is a whole number that can index an array. */
export function isIndex(value: unknown): value is number {
  return typeof value === "number" && value >>> 0 === value;
}
