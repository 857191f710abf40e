// Plain data as JSON that loses nothing. Strings, booleans, null and ordinary
// numbers stand for themselves, and all else is `[tag, content]`.
import { refuse } from "../checks.ts";
import { className, isPlainObject, isTypedArray, kindOf } from "../kinds.ts";

/** A subclass of `Map` that is packed under the tag "KeyMap". */
export type MapClass = new (entries: never[]) => Map<unknown, unknown>;

const ACTION = "encode a state";
const TYPED = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;
/** From this length on, a list of fractions is worth writing as bytes. */
const LONG_LIST = 64;

/** What `JSON.stringify` can write in place of `value`. */
export function pack(value: unknown, keyMap?: MapClass): unknown {
  const parents = new Set<unknown>();

  function packAny(value: unknown): unknown {
    if (typeof value === "string" || typeof value === "boolean") return value;
    if (value === null) return null;
    if (value === undefined) return ["Undefined"];
    if (typeof value === "bigint") return ["BigInt", `${value}`];
    if (typeof value === "number") {
      if (Object.is(value, -0)) return ["Number", "-0"];
      return Number.isFinite(value) ? value : ["Number", `${value}`];
    }
    if (parents.has(value)) {
      refuse(ACTION, "a value must not contain itself", value);
    }
    parents.add(value);
    const packed = packObject(value as object);
    parents.delete(value);
    return packed;
  }

  function packObject(value: object): unknown {
    const kind = kindOf(value);
    const list = (): unknown[] =>
      Array.from(value as unknown[], (part) => packAny(part));
    if (kind === "Object" && isPlainObject(value) && !hasSymbols(value)) {
      return [kind, Object.entries(value).map(packAny)];
    }
    if (keyMap && value instanceof keyMap) return ["KeyMap", list()];
    if (className(value) === kind) {
      if (kind === "Date") return [kind, packAny(Number(value))];
      if (kind === "Map" || kind === "Set") return [kind, list()];
      if (isTypedArray(value)) return [kind, list()];
      if (Array.isArray(value)) {
        return isFractions(value)
          ? ["Numbers", toBase64(value)]
          : [kind, list()];
      }
    }
    refuse(ACTION, "expected plain data", value);
  }

  return packAny(value);
}

/** The value that {@linkcode pack} was given. */
export function unpack(packed: unknown, keyMap?: MapClass): unknown {
  if (!Array.isArray(packed)) return packed;
  const [tag, content] = packed as [string, never];
  if (tag === "Undefined") return undefined;
  if (tag === "Number") return Number(content);
  if (tag === "BigInt") return BigInt(content);
  if (tag === "Date") return new Date(unpack(content) as number);
  if (tag === "Numbers") return fromBase64(content);
  const parts = (content as unknown[]).map((part) =>
    unpack(part, keyMap)
  ) as never[];
  if (tag === "Array") return parts;
  if (tag === "Object") return Object.fromEntries(parts);
  if (tag === "Map") return new Map(parts);
  if (tag === "Set") return new Set(parts);
  if (tag === "KeyMap" && keyMap) return new keyMap(parts);
  const Typed = TYPED.test(tag) ? Reflect.get(globalThis, tag) : undefined;
  if (Typed) return new Typed(parts);
  refuse("decode a state", "expected a type that this runtime has", tag);
}

/** Whether `object` has a property that only a symbol names, and that shows. */
export function hasSymbols(object: object): boolean {
  return Object.getOwnPropertySymbols(object).some((symbol) =>
    Object.prototype.propertyIsEnumerable.call(object, symbol)
  );
}

/** Whether `list` is long and all numbers, most of them with long decimals. */
function isFractions(list: unknown[]): list is number[] {
  if (list.length < LONG_LIST) return false;
  let long = 0;
  for (const value of list) {
    // The bits of NaN differ between runtimes.
    if (typeof value !== "number" || Number.isNaN(value)) return false;
    if (Math.round(value * 1e6) / 1e6 !== value) long++;
  }
  return 2 * long > list.length;
}

/** Each number as 8 bytes, the most significant first. */
function toBase64(numbers: number[]): string {
  const view = new DataView(new ArrayBuffer(8 * numbers.length));
  numbers.forEach((value, n) => view.setFloat64(8 * n, value));
  const bytes = new Uint8Array(view.buffer);
  let binary = "";
  for (let from = 0; from < bytes.length; from += 4096) {
    binary += String.fromCharCode(...bytes.subarray(from, from + 4096));
  }
  return btoa(binary);
}

function fromBase64(text: string): number[] {
  const binary = atob(text);
  const view = new DataView(new ArrayBuffer(binary.length));
  for (let at = 0; at < binary.length; at++) {
    view.setUint8(at, binary.charCodeAt(at));
  }
  const length = binary.length / 8;
  return Array.from({ length }, (_, n) => view.getFloat64(8 * n));
}
