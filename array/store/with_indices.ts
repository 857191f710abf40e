import type { AccessorArray } from "../dtypes.ts";

/** The index that a property key names, or -1. */
function toIndex(key: string | symbol): number {
  const index = typeof key === "string" ? Number(key) : NaN;
  return Number.isInteger(index) ? index : -1;
}

/**
 * An accessor array in the guise of a plain one, so that the loops of `generic`
 * serve it. It is slow, but no other array pays for it.
 */
export function withIndices(
  list: AccessorArray & { set(value: unknown, index: number): void },
): unknown[] {
  return new Proxy([], {
    get(plain, key) {
      if (key === "length") return list.length;
      const index = toIndex(key);
      return index < 0 ? Reflect.get(plain, key) : list.get(index);
    },
    set(_, key, value) {
      list.set(value, toIndex(key));
      return true;
    },
  });
}
