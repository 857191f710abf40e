// Lossless JSON for plain data. Strings, booleans, null and ordinary numbers
// stand for themselves, and all else is `[tag, content]`.
import { refuse } from "../checks.ts";
import { kindOf } from "../kinds.ts";
import { plainKindOf, typedClass } from "./plain.ts";

/** A subclass of `Map` that is packed under the tag "KeyMap". */
export type MapClass = new (entries: never[]) => Map<unknown, unknown>;

const ACTION = "encode a state";
/** From this length on, a list of fractions is worth writing as bytes. */
const LONG_LIST = 64;
/** How many numbers are written at once. A multiple of 3 needs no padding. */
const PIECE = 510;
const MAX_OPENINGS = 1000;

/** Hands the JSON of `value` to `write`, a piece at a time. */
export function pack(
  value: unknown,
  keyMap: MapClass | undefined,
  write: (json: string) => void,
): void {
  const parents: unknown[] = [];
  /** Caches the JSON that precedes a field's value, for the first names seen. */
  const openings = new Map<string, string>();

  function packAny(value: unknown): void {
    if (typeof value !== "object" || value === null) {
      return write(primitiveJson(value));
    }
    if (parents.includes(value)) {
      refuse(ACTION, "a value must not contain itself", value);
    }
    parents.push(value);
    packObject(value);
    parents.pop();
  }

  function packObject(value: object): void {
    if (keyMap && value instanceof keyMap) return packList("KeyMap", value);
    const kind = plainKindOf(value);
    if (!kind) refuse(ACTION, "expected plain data", value);
    if (kind === "Object") return packRecord(value as Record<string, unknown>);
    if (kind === "Date") return write(`["Date",${primitiveJson(+value)}]`);
    if (kind === "Array" && isFractions(value as unknown[])) {
      return packFractions(value as number[], write);
    }
    packList(kind === "Typed" ? kindOf(value) : kind, value as unknown[]);
  }

  function packList(tag: string, parts: Iterable<unknown>): void {
    write(`["${tag}",[`);
    let isFirst = true;
    for (const part of parts) {
      if (!isFirst) write(",");
      isFirst = false;
      packAny(part);
    }
    write("]]");
  }

  function packRecord(record: Record<string, unknown>): void {
    let before = '["Object",[';
    const names = Object.keys(record);
    for (const name of names) {
      write(before + openingOf(name));
      packAny(record[name]);
      before = "]],";
    }
    write(names.length > 0 ? "]]]]" : `${before}]]`);
  }

  function openingOf(name: string): string {
    const known = openings.get(name);
    if (known) return known;
    const opening = `["Array",[${JSON.stringify(name)},`;
    if (openings.size < MAX_OPENINGS) openings.set(name, opening);
    return opening;
  }

  packAny(value);
}

function primitiveJson(value: unknown): string {
  if (typeof value === "number") {
    if (Object.is(value, -0)) return '["Number","-0"]';
    return Number.isFinite(value) ? `${value}` : `["Number","${value}"]`;
  }
  if (value === undefined) return '["Undefined"]';
  if (typeof value === "bigint") return `["BigInt","${value}"]`;
  if (typeof value === "function" || typeof value === "symbol") {
    refuse(ACTION, "expected plain data", value);
  }
  return JSON.stringify(value);
}

/** The value that {@linkcode pack} was given, from its parsed JSON. */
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
  return new (typedClass("decode a state", tag))(parts);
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

/** Writes each number as 8 bytes, the most significant first, in base64. */
function packFractions(numbers: number[], write: (json: string) => void): void {
  const view = new DataView(new ArrayBuffer(8 * PIECE));
  write('["Numbers","');
  for (let from = 0; from < numbers.length; from += PIECE) {
    const piece = numbers.slice(from, from + PIECE);
    piece.forEach((value, n) => view.setFloat64(8 * n, value));
    const bytes = new Uint8Array(view.buffer, 0, 8 * piece.length);
    write(btoa(Reflect.apply(String.fromCharCode, undefined, bytes)));
  }
  write('"]');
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
