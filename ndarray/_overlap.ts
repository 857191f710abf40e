import { tagOf } from "../internal/array_checks.ts";
import { reach, type View } from "./_view.ts";

/** The bytes that `view` spans, or the elements if it is generic. */
function extent(view: View): [start: number, end: number] {
  const { byteOffset = 0, BYTES_PER_ELEMENT = 1 } = view.data as Uint8Array;
  return [
    byteOffset + reach(view, -1) * BYTES_PER_ELEMENT,
    byteOffset + (reach(view, 1) + 1) * BYTES_PER_ELEMENT,
  ];
}

/** The memory behind `view`. Any two shared buffers may be the same memory. */
function memoryOf({ store }: View): unknown {
  if (Array.isArray(store)) return store;
  return tagOf(store.buffer) === "SharedArrayBuffer" ? "shared" : store.buffer;
}

/** Whether a write to one view might change the other. */
export function mayOverlap(a: View, b: View): boolean {
  if (memoryOf(a) !== memoryOf(b)) return false;
  const [aStart, aEnd] = extent(a);
  const [bStart, bEnd] = extent(b);
  return aStart < bEnd && bStart < aEnd;
}
