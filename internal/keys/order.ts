// The order in which `sort: true` puts keys.
import {
  isBytes,
  isDate,
  isMap,
  isMissing,
  isTemporal,
  kindOf,
} from "../kinds.ts";
import { isContents } from "./contents.ts";

// Keys of different kinds come in this order.
const BOOLEAN = 0;
const NUMBER = 1;
const STRING = 2;
const DATE = 3;
const TEMPORAL = 4;
const TUPLE = 5;
/** The bytes, structs and maps of Arrow, which order as tuples of their parts. */
const CONTENTS = 6;
/** Symbols and other objects, which stay in first-seen order. */
const UNORDERED = 7;
/** NaN and invalid Dates. */
const INVALID = 8;
const MISSING = 9;

function kindRankOf(key: unknown): number {
  if (typeof key === "string") return STRING;
  if (typeof key === "number") return Number.isNaN(key) ? INVALID : NUMBER;
  if (typeof key === "bigint") return NUMBER;
  if (typeof key === "boolean") return BOOLEAN;
  if (isMissing(key)) return MISSING;
  if (isDate(key)) return Number.isNaN(+key) ? INVALID : DATE;
  if (isTemporal(key)) return TEMPORAL;
  if (Array.isArray(key)) return TUPLE;
  return isContents(key) ? CONTENTS : UNORDERED;
}

/** Negative if `a` comes before `b`, positive if after, and else 0. */
export function compareKeys(a: unknown, b: unknown): number {
  const place = kindRankOf(a);
  const apart = place - kindRankOf(b);
  if (apart !== 0 || place >= UNORDERED) return apart;
  if (place === TUPLE) return compareTuples(a as unknown[], b as unknown[]);
  if (place === CONTENTS) return compareTuples(partsOf(a!), partsOf(b!));
  if (place === TEMPORAL) return compareTemporals(a as object, b as object);
  return Number(a! > b!) - Number(a! < b!);
}

function compareTuples(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  for (let p = 0; p < a.length && p < b.length; p++) {
    const order = compareKeys(a[p], b[p]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function partsOf(contents: object): ArrayLike<unknown> {
  if (isBytes(contents)) return contents;
  return isMap(contents)
    ? [...contents].sort(compareKeys)
    : Object.values(contents);
}

function compareTemporals(a: object, b: object): number {
  const { compare } = a.constructor as {
    compare?(a: object, b: object): number;
  };
  return compareKeys(kindOf(a), kindOf(b)) ||
    (compare ? compare(a, b) : compareKeys(`${a}`, `${b}`));
}

/** The rank of each of `keys`. Keys that tie share a rank. */
export function ranksOf(keys: readonly unknown[]): Int32Array {
  const sorted = keys.map((_, id) => id)
    .sort((a, b) => compareKeys(keys[a], keys[b]));
  const ranks = new Int32Array(keys.length);
  sorted.forEach((id, n) => {
    const before = sorted[n - 1];
    const ties = n > 0 && compareKeys(keys[before], keys[id]) === 0;
    ranks[id] = ties ? ranks[before] : n;
  });
  return ranks;
}
