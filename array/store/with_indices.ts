import type { AccessorArray } from "../dtypes.ts";

/** The index that a property key names, or -1. */
function toIndex(key: string | symbol): number {
  const index = typeof key === "string" ? Number(key) : NaN;
  return Number.isInteger(index) ? index : -1;
}

/**
 * Wraps an accessor array in a Proxy that acts as a plain array, so that the
 * `generic` loops serve it. This is slow, but costs other arrays nothing.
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
