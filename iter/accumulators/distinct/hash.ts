// A 64-bit hash that follows Sheaf's key equality. It has no random seed and
// stored sketches depend on it, so it can never change.
import { isContents } from "../../../internal/keys/contents.ts";
import { contentsText } from "../../../internal/keys/contents_text.ts";
import { checkDepth } from "../../../internal/keys/depth.ts";
import { isDate, isTemporal, temporalText } from "../../../internal/kinds.ts";

/** The two halves of a hash, as signed 32-bit integers. */
export type Hash = [high: number, low: number];

const bytes = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * The hash of `key`. Calls `refuse` with any part that compares only by
 * identity.
 */
export function hashKey(key: unknown, refuse: (part: unknown) => never): Hash {
  const hash: Hash = [0x243f6a88, 0x13198a2e];
  absorbKey(hash, key, 0, refuse);
  for (let round = 0; round < 3; round++) absorb(hash, round);
  return hash;
}

/**
 * Each kind of key has its own tag and states its length, so the encoding is
 * prefix-free.
 */
function absorbKey(
  hash: Hash,
  key: unknown,
  depth: number,
  refuse: (part: unknown) => never,
): void {
  if (typeof key === "string") absorbText(hash, 1, key);
  else if (typeof key === "number") absorbNumber(hash, 2, key);
  else if (isDate(key)) absorbNumber(hash, 3, key.getTime());
  else if (typeof key === "bigint") absorbText(hash, 4, key.toString(16));
  else if (Array.isArray(key)) {
    checkDepth(depth);
    absorbNumber(hash, 5, key.length);
    for (const part of key) absorbKey(hash, part, depth + 1, refuse);
  } else if (isTemporal(key)) absorbText(hash, 7, temporalText(key));
  else if (isContents(key)) {
    absorbText(hash, 8, contentsText(key, depth) ?? refuse(key));
  } else if (typeof key === "symbol" || Object(key) === key) refuse(key);
  else absorbText(hash, 6, `${key}`);
}

function absorbText(hash: Hash, tag: number, text: string): void {
  absorb(hash, tag);
  absorb(hash, text.length);
  for (let i = 0; i < text.length; i++) absorb(hash, text.charCodeAt(i));
}

function absorbNumber(hash: Hash, tag: number, value: number): void {
  absorb(hash, tag);
  if (Number.isNaN(value)) return absorb(hash, -1); // Its bits vary.
  bytes.setFloat64(0, value + 0); // Adding 0 turns -0 into 0.
  absorb(hash, bytes.getInt32(0));
  absorb(hash, bytes.getInt32(4));
}

/**
 * Mixes in 32 bits. For a given `word` this is a bijection on the hash's state.
 */
function absorb(hash: Hash, word: number): void {
  let high = Math.imul(hash[0] ^ word, 0x9e3779b1);
  high ^= high >>> 15;
  let low = Math.imul(hash[1] + high | 0, 0x85ebca77);
  low ^= low >>> 13;
  hash[0] = high + low | 0;
  hash[1] = low;
}
