// The types of Arrow cells that differ from those that their library gives.
import type { Columns } from "./types.ts";

/**
 * The columns of the table `A`. apache-arrow types a decimal, and no other
 * cell, as a `Uint32Array`. A row does hold one, but a decimal selected by name
 * is a number. Such a table is still a `Columns<Row>` too. That type is in the
 * middle of the intersection, since methods are resolved from its first type
 * and items are inferred from its last.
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
