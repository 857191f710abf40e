import type { Vector } from "../source/vector.ts";

/** The arguments of `derive`, checked. */
export interface Formula {
  readonly names: readonly string[];
  readonly fn: (...values: unknown[]) => unknown;
  readonly keepMissing: boolean;
}

/** The calls of a formula for the items of one block. */
export interface FormulaCalls {
  readonly fn: Formula["fn"];
  /** The values of each argument. */
  readonly columns: ArrayLike<unknown>[];
  /** Where the results go. An item that is tagged as missing gets no call. */
  readonly results: Vector;
  /** Stores a result that is neither a number nor a boolean. */
  put(i: number, value: unknown): void;
  fail(i: number, error: unknown): void;
}

/** Makes the first `count` of `calls`. */
export type Loop = (calls: FormulaCalls, count: number) => void;
