// What the constructors of the complex and boolean arrays share.
import {
  allocateTyped,
  checkLength,
  isArrayLike,
  isBuffer,
  lengthInBuffer,
} from "../internal/array_checks.ts";
import { refuse } from "../internal/checks.ts";
import { readerOf } from "./store/list.ts";

/** How a class keeps its elements in a typed array. */
export interface Packing<A> {
  readonly action: string;
  readonly Typed: {
    new (length: number): A;
    new (buffer: ArrayBufferLike, byteOffset: number, length: number): A;
    readonly BYTES_PER_ELEMENT: number;
  };
  /** How many entries of the typed array an element takes. */
  readonly width: number;
  write(entries: A, at: number, value: unknown): void;
}

/** The typed array for a length, for values to copy, or for a buffer to view. */
export function createEntries<A>(
  { action, Typed, width, write }: Packing<A>,
  source: unknown,
  byteOffset: number,
  length: number | undefined,
): A {
  if (typeof source === "number") {
    checkLength(action, "length", source);
    return allocateTyped(action, Typed, source, width);
  }
  if (isBuffer(source)) {
    const bytes = width * Typed.BYTES_PER_ELEMENT;
    const size = lengthInBuffer(action, bytes, source, byteOffset, length);
    return new Typed(source, byteOffset, width * size);
  }
  if (!isArrayLike(source) && !(Symbol.iterator in Object(source))) {
    refuse(action, "expected a length, values or a buffer", source);
  }
  const values = isArrayLike(source)
    ? source
    : Array.from(source as Iterable<unknown>);
  const count = values.length;
  const entries = allocateTyped(action, Typed, count, width);
  const read = readerOf(action, values);
  for (let i = 0; i < count; i++) write(entries, i, read(i));
  return entries;
}
