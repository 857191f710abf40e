import type { DType, DTypeArrays } from "../dtypes.ts";

export type ComplexDType = "complex128" | "complex64";

/** The dtypes whose elements lie in a buffer. */
export type TypedDType = Exclude<DType, "generic">;

/** The dtypes that have a built-in JavaScript array. */
export type StoreDType = Exclude<DType, ComplexDType | "bool">;

/** A flat array of any dtype. */
export type Data = DTypeArrays[DType];

/** What loops index: the flat array itself, or the floats or bytes inside it. */
export type Store = DTypeArrays[StoreDType];

/** Gives the new value of the element of `x` at `place`. */
export type Update = (
  this: unknown,
  value: unknown,
  place: number | number[],
  x: unknown,
) => unknown;

/** How to call a user's function for each element of a run. */
export interface Calls {
  readonly callback: Update;
  readonly thisArg: unknown;
  /** The array as the user gave it. */
  readonly x: unknown;
  /** The coordinates of the run, or `undefined` in a flat array. */
  readonly row: number[] | undefined;
  /** The index of the run's first element, along the last axis. */
  readonly first: number;
  /** How much that index grows from one element to the next. */
  readonly by: number;
  /**
   * The length that the data must keep. The run stops if the data shrinks below
   * it.
   */
  readonly needed: number;
}

/** Reads and writes the elements of one dtype. Nothing is bounds-checked. */
export interface Access {
  get(store: Store, at: number): unknown;
  set(store: Store, at: number, value: unknown): void;
  /**
   * Replaces `length` elements, `step` apart, by what the callback gives for
   * each. The loop calls the user's function itself, as a closure between them
   * would double the calls that V8 cannot inline. Follow it with `checkKept`,
   * since a callback may shrink or detach the data.
   */
  update(
    store: Store,
    at: number,
    step: number,
    length: number,
    calls: Calls,
  ): void;
}
