import { refuse } from "./checks.ts";

/** Throws a `TypeError` unless `value` is an integer. */
export function checkInteger(
  action: string,
  name: string,
  value: unknown,
): asserts value is number {
  if (!Number.isInteger(value)) {
    refuse(action, `${name} must be an integer`, value);
  }
}

/** Whether `value` is an integer from `min` to `max`. */
export function isWithin(
  value: unknown,
  min: number,
  max: number,
): value is number {
  return Number.isInteger(value) && (value as number) >= min &&
    (value as number) <= max;
}

/** Throws unless `value` is an integer from `min` to `max`. */
export function checkWithin(
  action: string,
  name: string,
  value: unknown,
  min: number,
  max: number,
): asserts value is number {
  if (isWithin(value, min, max)) return;
  checkInteger(action, name, value);
  const rule = max < min
    ? `there is no valid ${name}`
    : `${name} must lie in ${min}..${max}`;
  refuse(action, rule, value, RangeError);
}

/** Throws unless `value` can be the length of something. */
export function checkLength(
  action: string,
  name: string,
  value: unknown,
): asserts value is number {
  checkWithin(action, name, value, 0, Number.MAX_SAFE_INTEGER);
}

/** Whether `value` is an object with a valid `length`. */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" &&
    isWithin((value as ArrayLike<unknown> | null)?.length, 0, 2 ** 53);
}

/** Throws a `TypeError` unless `x` is an object with a valid `length`. */
export function checkArrayLike(action: string, x: unknown): void {
  if (!isArrayLike(x)) {
    refuse(action, "expected an array-like object", x);
  }
}

/**
 * The built-in class of `value`, even if it comes from another realm. Unlike
 * `kindOf` it builds no string, which matters as every assignment calls it.
 */
export function tagOf(value: unknown): string | undefined {
  return (value as Uint8Array | undefined)?.[Symbol.toStringTag];
}

/** Whether `value` is an `ArrayBuffer` or a `SharedArrayBuffer`. */
export function isBuffer(value: unknown): value is ArrayBufferLike {
  const tag = tagOf(value);
  return tag === "ArrayBuffer" || tag === "SharedArrayBuffer";
}

/**
 * Checks that elements of `bytes` bytes fit `buffer` from `byteOffset` on, and
 * returns their number: `length`, or as many as fit.
 */
export function lengthInBuffer(
  action: string,
  bytes: number,
  buffer: ArrayBufferLike,
  byteOffset: unknown,
  length: unknown,
): number {
  checkWithin(action, "byteOffset", byteOffset, 0, buffer.byteLength);
  if (byteOffset % bytes !== 0) {
    refuse(
      action,
      `byteOffset must be a multiple of ${bytes}`,
      byteOffset,
      RangeError,
    );
  }
  const room = (buffer.byteLength - byteOffset) / bytes;
  if (length === undefined && room % 1 !== 0) {
    refuse(
      action,
      `the buffer's byte length must be a multiple of ${bytes}`,
      buffer.byteLength,
      RangeError,
    );
  }
  if (length === undefined) return room;
  checkWithin(action, "length", length, 0, Math.floor(room));
  return length;
}

/** A typed array of `length` elements, each `width` entries long. */
export function allocateTyped<A>(
  action: string,
  Typed: new (length: number) => A,
  length: number,
  width = 1,
): A {
  try {
    return new Typed(length * width);
  } catch {
    const rule = "the number of elements must fit in memory";
    refuse(action, rule, length, RangeError);
  }
}

/**
 * Throws a `RangeError` if user code has shrunk an array below `needed`
 * elements. A typed array would silently drop the writes.
 */
export function checkKept(
  action: string,
  length: number,
  needed: number,
): void {
  if (length >= needed) return;
  const rule = `the data must keep ${needed} elements while it is in use ` +
    "(it has none once its buffer is transferred or WebAssembly memory grows)";
  refuse(action, rule, length, RangeError);
}
