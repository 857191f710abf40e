/** Mixes `code` into `hash`, so that it affects both the low and the high bits. */
export function mix(hash: number, code: number): number {
  const product = Math.imul(hash ^ code, 0x9e3779b1);
  return Math.imul(product ^ product >>> 15, 0x85ebca77) ^ product >>> 16;
}
