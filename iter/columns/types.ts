import type { Jsonable } from "../../internal/json.ts";
import type { Predicate } from "../../internal/names.ts";
import type { Callback, Guard } from "../../internal/types.ts";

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
   * The values of a column, as an array or a typed array. If the column is
   * already stored as one, that array is returned, not a copy.
   */
  column<N extends keyof Row & string>(
    name: N,
  ): ArrayLike<Row[N]> & Iterable<Row[N]>;
  /** A row as a new plain object, if there is one. Negatives count from the end. */
  at(index: number): Row | undefined;
  /** The rows that pass a type guard, narrowed. */
  filter<Kept extends Row>(predicate: Guard<Row, Kept>): Columns<Kept>;
  /** The rows that pass a callback, a `derive`, or the name of a boolean column. */
  filter(predicate: Predicate<Row>): Columns<Row>;
  /** The rows from `start` up to `end`, as in an array. Nothing is copied. */
  slice(start?: number, end?: number): Columns<Row>;
  /**
   * The rows in the order of a name, a callback or a list of them. Rows that tie
   * keep their order, and missing values come last in either direction.
   */
  orderBy(
    by: Field<Row> | readonly Field<Row>[],
    options?: OrderOptions,
  ): Columns<Row>;
  /** These columns, in this order. Nothing is copied. */
  select<N extends keyof Row & string>(
    ...names: N[]
  ): Columns<{ [P in N]: Row[P] }>;
  /**
   * The columns of both tables, which must have the same length. If a name is
   * in both, the column of `other` wins.
   */
  with<Other>(other: Columns<Other>): Columns<Extended<Row, Other>>;
  /**
   * Adds a column for each name, callback or `derive`, replacing any of the
   * same name.
   */
  with<const Fields extends { readonly [name: string]: Field<Row> }>(
    fields: Fields,
  ): Columns<Extended<Row, Computed<Row, Fields>>>;
  /** A plain record of arrays, for `postMessage`, Arrow's `tableFromArrays` or `columns`. */
  toRecord(): { [N in keyof Row]: ArrayOf<Row[N]> };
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

/** The options of `Columns.orderBy`. */
export interface OrderOptions {
  /** Puts the largest first. A list has a flag for each selector. */
  descending?: boolean | readonly boolean[];
}

/**
 * The name of a column, a callback or a `derive`.
 * @internal
 */
export type Field<Row> = (keyof Row & string) | Callback<Row, unknown>;

/**
 * The columns that a record of selectors makes of `Row`.
 * @internal
 */
export type Computed<Row, Fields> = {
  -readonly [N in keyof Fields]: Fields[N] extends Callback<never, infer V> ? V
    : Row[Fields[N] & keyof Row];
};

/**
 * `Row` with the fields of `Added`, which replace any of the same name.
 * @internal
 */
export type Extended<Row, Added> = Omit<Row, keyof Added> & Added extends
  infer All ? { [N in keyof All]: All[N] } : never;

/**
 * An array of `V`, or a typed array that holds such values.
 * @internal
 */
export type ArrayOf<V> =
  | V[]
  | (number extends V ?
      | Float64Array
      | Float32Array
      | Int32Array
      | Uint32Array
      | Int16Array
      | Uint16Array
      | Int8Array
      | Uint8Array
    : never)
  | (bigint extends V ? BigInt64Array | BigUint64Array : never);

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
