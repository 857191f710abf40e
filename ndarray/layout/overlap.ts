import { tagOf } from "../../internal/array_checks.ts";
import { widthOf } from "../../array/store/store.ts";
import { reach, type View } from "./view.ts";

/** The bytes that a view of a buffer spans. */
function extent(view: View): [start: number, end: number] {
  const { byteOffset, BYTES_PER_ELEMENT } = view.store as Uint8Array;
  const bytes = BYTES_PER_ELEMENT * widthOf(view.dtype);
  return [
    byteOffset + reach(view, -1) * bytes,
    byteOffset + (reach(view, 1) + 1) * bytes,
  ];
}

/** The memory behind `view`. Any two shared buffers may be the same memory. */
function memoryOf(view: View): unknown {
  const { buffer } = view.store as Uint8Array;
  return tagOf(buffer) === "SharedArrayBuffer" ? "shared" : buffer;
}

function hasAccessors({ dtype, data, store }: View): boolean {
  return dtype === "generic" && store !== data;
}

/** Whether a write to one view might change the other. */
export function mayOverlap(a: View, b: View): boolean {
  // An accessor array may read and write any memory.
  if (hasAccessors(a) || hasAccessors(b)) return true;
  // Nothing tells a proxy from a plain array, so any two may be the same one.
  if (a.dtype === "generic" || b.dtype === "generic") {
    return a.dtype === b.dtype;
  }
  if (memoryOf(a) !== memoryOf(b)) return false;
  const [aStart, aEnd] = extent(a);
  const [bStart, bEnd] = extent(b);
  return aStart < bEnd && bStart < aEnd;
}
