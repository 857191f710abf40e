// The types of Arrow cells that differ from those that their library gives.
import type { Columns } from "./types.ts";

/**
 * The columns of the table `A`. apache-arrow types a decimal, and no other cell, as
 * a `Uint32Array`. That is what a row holds, but by name it is a number. Such a
 * table stays a `Columns<Row>` too. That stands in the middle, since methods are
 * resolved from the first type of an intersection, and items inferred from the last.
 * @internal
 */
export type ArrowColumns<A, Row> = A extends { data: unknown }
  ? [DecimalNames<Row>] extends [never] ? Columns<Row>
  : Columns<WithDecimals<Row>> & Columns<Row> & Iterable<WithDecimals<Row>>
  : Columns<Row>;

/**
 * The names of the decimals in a row of apache-arrow.
 * @internal
 */
export type DecimalNames<Row> = {
  [N in keyof Row]: 0 extends 1 & Row[N] ? never
    : [Extract<Row[N], Uint32Array>] extends [never] ? never
    : N;
}[keyof Row];

/**
 * `Row`, whose decimals serve as numbers too.
 * @internal
 */
export type WithDecimals<Row> = {
  [N in keyof Row]: N extends DecimalNames<Row>
    ? NonNullable<Row[N]> & number | null
    : Row[N];
};

/**
 * `Row`, but a field that may be a timestamp may be a bigint.
 * @internal
 */
export type WithBigInts<Row> = {
  [N in keyof Row]:
    | Row[N]
    | ([Extract<Row[N], number | Date>] extends [never] ? never : bigint);
};
