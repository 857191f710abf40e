import type { Jsonable } from "../../internal/json.ts";

/**
 * Named columns of one length, whose rows are of type `Row`. It is a source for
 * every function, and a batch under `batched: true`.
 */
export interface Columns<Row> extends Iterable<Row> {
  /** The number of rows. */
  readonly length: number;
  /** The names of the columns, in order. */
  readonly names: readonly (keyof Row & string)[];
  /**
   * The values of a column, as an array or a typed array. Where they already lie
   * in one, it is that one and not a copy.
   */
  column<N extends keyof Row & string>(
    name: N,
  ): ArrayLike<Row[N]> & Iterable<Row[N]>;
  /** Gives each row as a new plain object. */
  [Symbol.iterator](): IterableIterator<Row>;
  /**
   * The rows. At any depth, a bigint becomes a number where that is exact, and
   * otherwise a decimal string.
   */
  toJSON(): Jsonable<Row>[];
  /** An aligned table, with the middle left out if it is large. */
  toString(): string;
}

/**
 * One column of a record: an array, a typed array, a 1-D ndarray, an Arrow
 * vector, or a dictionary whose `codes` are positions in its `values`.
 * @internal
 */
export type ColumnInput =
  | ArrayLike<unknown>
  | { readonly length: number; get(index: number): unknown }
  | {
    readonly codes: ArrayBufferView & ArrayLike<number | bigint>;
    readonly values: ArrayLike<unknown>;
  };

/**
 * The cells of the column `C`.
 * @internal
 */
export type CellOf<C> = C extends ArrayLike<infer V> ? V
  : C extends { codes: unknown; values: ArrayLike<infer V> } ? V
  : C extends { get(index: number): infer V } ? V
  : never;

/**
 * A `Table` or `RecordBatch` of apache-arrow, or a `Table` of flechette.
 * @internal
 */
export interface ArrowTable {
  /** Lists the columns. */
  readonly schema: { readonly fields: readonly unknown[] };
  /** Gives a column. */
  getChildAt(position: number): unknown;
  /** Gives a row. */
  get(index: number): unknown;
}

/**
 * The rows of the Arrow table `A`. Any cell may be null.
 * @internal
 */
export type ArrowRow<A extends ArrowTable> = NonNullable<
  ReturnType<A["get"]>
> extends infer Row ? Nullable<
    A extends { numRows: number; data: unknown } ? Unwrapped<Row> : Row
  >
  : never;

/**
 * The fields of a row of apache-arrow, without its methods.
 * @internal
 */
export type Unwrapped<Row> = Row extends { toJSON(): infer Fields } ? Fields
  : Row;

/**
 * `Row`, but any field may be null.
 * @internal
 */
export type Nullable<Row> = { [N in keyof Row]: Row[N] | null };
