/** A bit for each cell of a chunk, lowest bit first, as Arrow packs them. */
export interface Bits {
  bytes: Uint8Array;
  /** The bit of the chunk's first cell. */
  offset: number;
}

/** The bit of cell `i`. */
export function bitAt({ bytes, offset }: Bits, i: number): number {
  const at = offset + i;
  return bytes[at >>> 3] >> (at & 7) & 1;
}

/** Calls `visit` with each `i` below `count` for which cell `from + i` is null. */
export function eachNull(
  valid: Bits | undefined,
  from: number,
  count: number,
  visit: (i: number) => void,
): void {
  if (!valid) return;
  const { bytes } = valid;
  const first = valid.offset + from;
  // Fast because it goes from one clear bit straight to the next.
  for (let at = first >>> 3; at * 8 < first + count; at++) {
    for (let nulls = ~bytes[at] & 0xff; nulls !== 0; nulls &= nulls - 1) {
      const lowest = 31 - Math.clz32(nulls & -nulls);
      const i = at * 8 + lowest - first;
      if (i >= 0 && i < count) visit(i);
    }
  }
}
