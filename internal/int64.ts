// 64-bit integers as pairs of 32-bit words, which is faster than as bigints.

const wide = /* @__PURE__ */ new BigInt64Array(1);
const words = /* @__PURE__ */ (() => new Int32Array(wide.buffer))();

/** The index of the low word, which depends on the platform's byte order. */
export const LOW_WORD: number =
  /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[1])();

/** `value` as a number if it fits in 32 bits, and else NaN. */
export function smallNumber(value: bigint): number {
  wide[0] = value;
  const low = words[LOW_WORD];
  return wide[0] === value && words[1 - LOW_WORD] === low >> 31 ? low : NaN;
}
