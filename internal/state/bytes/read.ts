// The reverse of `write.ts`. Every value takes at least a byte, and nothing is
// allocated for a length until its values have been read. So memory use is in
// proportion to the input, whatever lengths the input claims.
import { isIndex } from "../../kinds.ts";
import { type Page, Records, valuesOf } from "../pages.ts";
import { typedClass } from "../plain.ts";
import type { ByteReader } from "./frame.ts";
import {
  ARRAY,
  BIGINT,
  DATE,
  MAP,
  MAX_DEPTH,
  MIXED,
  NUMBER,
  PAGE,
  RECORD,
  SET,
  STRING,
  TYPED_ARRAY,
  UNDEFINED,
} from "./layout.ts";

/** The values of the types that have no content, from `UNDEFINED` on. */
const CONSTANTS = [undefined, null, false, true];

/** Reads a column, and splits it into lists of these `lengths`. */
export function readColumn(
  input: ByteReader,
  lengths: ArrayLike<number>,
  depth: number = 0,
): unknown[][] {
  let unread = totalOf(input, lengths);
  let page: ArrayLike<unknown> = [];
  let at = 0;
  return Array.from(lengths, (length) => {
    const list: unknown[] = [];
    while (list.length < length) {
      if (at === page.length) {
        page = valuesOf(readPage(input, Math.min(unread, PAGE), depth));
        unread -= page.length;
        at = 0;
      }
      list.push(page[at++]);
    }
    // `push` leaves spare capacity, which dominates a short list. `slice` trims
    // it.
    return length < PAGE ? list.slice() : list;
  });
}

/** Reads a page of `count` values. */
export function readPage(input: ByteReader, count: number, depth = 0): Page {
  input.check(depth <= MAX_DEPTH, "values nest too deep");
  const type = input.byte();
  if (type !== MIXED) return readContents(input, type, count, depth);
  return interleave(
    input,
    input.numbers(count),
    (type, count) =>
      type >= UNDEFINED && type < NUMBER
        ? new Array(count).fill(CONSTANTS[type - UNDEFINED])
        : readContents(input, type, count, depth),
  );
}

/**
 * The values of a page that has a label for each, which is a type or a shape.
 * The values of each label are stored together, in ascending order of label.
 */
function interleave(
  input: ByteReader,
  labels: Float64Array,
  read: (label: number, count: number) => Page,
): Page {
  const counts: number[] = [];
  const most = Math.max(labels.length, TYPED_ARRAY);
  for (let i = 0; i < labels.length; i++) {
    const label = labels[i];
    input.check(isIndex(label) && label <= most, "a type or shape is unknown");
    counts[label] = (counts[label] ?? 0) + 1;
  }
  if (counts[labels[0]] === labels.length) {
    return read(labels[0], labels.length);
  }
  const parts = counts.map((count, label) => valuesOf(read(label, count)));
  const used = counts.map(() => 0);
  return Array.from(labels, (label) => parts[label][used[label]++]);
}

/** Reads `count` values that are all of one `type`. */
function readContents(
  input: ByteReader,
  type: number,
  count: number,
  depth: number,
): Page {
  switch (type) {
    case NUMBER:
      return input.numbers(count);
    case DATE:
      return Array.from(input.numbers(count), (time) => new Date(time));
    case BIGINT:
      return Array.from(
        valuesOf(readPage(input, count, depth + 1)),
        (value) => toBigInt(input, value),
      );
    case STRING:
      return readStrings(input, count);
    case RECORD:
      return interleave(
        input,
        input.numbers(count),
        (_, count) => readRecords(input, count, depth),
      );
    case ARRAY:
      return readLists(input, count, depth);
    case SET:
      return readLists(input, count, depth).map((list) => new Set(list));
    case MAP:
      return readMaps(input, count, depth);
    case TYPED_ARRAY:
      return readTypedArrays(input, count, depth);
  }
  input.check(false, "a type or shape is unknown");
}

/** The sum of `lengths`. Throws if too few bytes remain for that many values. */
function totalOf(input: ByteReader, lengths: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < lengths.length; i++) {
    input.check(isIndex(lengths[i]), "a length is not a whole number");
    total += lengths[i];
  }
  input.check(total <= input.remaining, "a length goes past their end");
  return total;
}

function toBigInt(input: ByteReader, value: unknown): bigint {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  const isHex = typeof value === "string" && /^-?[\da-f]+$/.test(value);
  input.check(isHex, "a bigint is not a whole number");
  const hex = value as string;
  return hex[0] === "-" ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);
}

function readStrings(input: ByteReader, count: number): string[] {
  const lengths = input.numbers(count);
  let unread = totalOf(input, lengths);
  let text = "";
  let at = 0;
  const strings: string[] = [];
  for (let i = 0; i < count; i++) {
    if (text.length - at < lengths[i]) {
      text = text.slice(at);
      at = 0;
    }
    while (text.length < lengths[i]) {
      const units = new Uint16Array(input.numbers(Math.min(unread, PAGE)));
      unread -= units.length;
      text += Reflect.apply(String.fromCharCode, undefined, units);
    }
    strings.push(text.slice(at, at + lengths[i]));
    at += lengths[i];
  }
  return strings;
}

function readLists(
  input: ByteReader,
  count: number,
  depth: number,
): unknown[][] {
  return readColumn(input, input.numbers(count), depth + 1);
}

function readRecords(input: ByteReader, count: number, depth: number): Records {
  const [names] = readLists(input, 1, depth);
  const fields = names.map((name) => {
    input.check(typeof name === "string", "a field has no name");
    return [name, valuesOf(readPage(input, count, depth + 1))];
  });
  return new Records(count, Object.fromEntries(fields));
}

function readMaps(input: ByteReader, count: number, depth: number): Page {
  const lengths = input.numbers(count);
  const keys = readColumn(input, lengths, depth + 1);
  return readColumn(input, lengths, depth + 1).map((values, n) =>
    new Map(values.map((value, i) => [keys[n][i], value]))
  );
}

function readTypedArrays(
  input: ByteReader,
  count: number,
  depth: number,
): Page {
  const names = readStrings(input, count);
  return readLists(input, count, depth).map((elements, n) => {
    const isBig = names[n].startsWith("Big");
    const fits = (element: unknown): boolean =>
      isBig ? typeof element === "bigint" : typeof element === "number";
    input.check(elements.every(fits), "a typed array has a foreign element");
    return new (typedClass(input.action, names[n]))(elements as never[]);
  });
}
