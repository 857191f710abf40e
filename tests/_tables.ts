// The same rows as plain columns, and as the tables of both Arrow libraries.
import { columns } from "@sheaf/sheaf";
import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { fc } from "./_property.ts";

const nullable = <T>(values: fc.Arbitrary<T>) =>
  fc.oneof({ arbitrary: values, weight: 5 }, {
    arbitrary: fc.constant(null),
    weight: 1,
  });

const cells = {
  word: fc.constantFrom("a", "b", "", "__proto__", "a rather long word"),
  small: fc.constantFrom(0, 1, 2, 17, -1, -(2 ** 31), 2 ** 31 - 1, 2020_01_01),
  float: fc.oneof(
    fc.constantFrom(0, -0, 1, 2, 0.1, 1e100, -1e100, NaN, Infinity),
    fc.integer({ min: -50, max: 50 }).map((n) => n / 4),
    fc.integer({ min: -5, max: 5 }),
  ),
  big: fc.constantFrom(
    ...[
      0n,
      3n,
      -7n,
      -(2n ** 31n),
      2n ** 31n,
      2n ** 32n,
      2n ** 53n + 1n,
      -(2n ** 53n) - 1n,
      2n ** 62n,
    ],
  ),
  flag: fc.boolean(),
  time: fc.constantFrom(0, 86_400_000, 1.7e12, -5),
};

export type Row = {
  [N in keyof typeof cells]:
    | (typeof cells[N] extends fc.Arbitrary<infer V> ? V : never)
    | null;
};
export const NAMES = Object.keys(cells) as (keyof Row)[];

/** Rows with nulls or with none, now and then enough to fill several blocks. */
export const rowLists: fc.Arbitrary<Row[]> = fc.tuple(
  fc.oneof(
    fc.array(fc.record(cells), { minLength: 1, maxLength: 30, size: "max" }),
    fc.array(
      fc.record(
        Object.fromEntries(NAMES.map((n) => [n, nullable<unknown>(cells[n])])),
      ),
      { minLength: 1, maxLength: 30, size: "max" },
    ),
  ),
  fc.oneof({ arbitrary: fc.nat(60), weight: 12 }, {
    arbitrary: fc.constantFrom(257, 2100),
    weight: 1,
  }),
).map(([kinds, length]) =>
  Array.from(
    { length },
    (_, n) => ({ ...kinds[(n * n + (n >> 3)) % kinds.length] }) as Row,
  )
);

/** `items`, cut at each of `cuts`. Equal cuts make an empty batch. */
export function cutAt<T>(items: T[], cuts: number[]) {
  const ends = cuts.map((cut) => cut % (items.length + 1)).sort((a, b) =>
    a - b
  );
  return [0, ...ends].map((from, n) => items.slice(from, ends[n]));
}

const cellsOf = <N extends keyof Row>(rows: Row[], name: N) =>
  rows.map((row) => row[name]);

/** Typed arrays and a dictionary, for the columns that have no null. */
export function typedColumns(rows: Row[]) {
  const typed = (name: keyof Row, make: (cells: never[]) => unknown) => {
    const cells = cellsOf(rows, name);
    return cells.includes(null) ? cells : make(cells as never[]);
  };
  const words = cellsOf(rows, "word");
  const values = ["unused", ...new Set(words)].reverse();
  return columns({
    word: { codes: Uint8Array.from(words, (w) => values.indexOf(w)), values },
    small: typed("small", (cells) => Int32Array.from(cells)),
    float: typed("float", (cells) => Float64Array.from(cells)),
    big: typed("big", (cells) => BigInt64Array.from(cells)),
    flag: cellsOf(rows, "flag"),
    time: typed("time", (cells) => Float64Array.from(cells)),
  } as never) as unknown as ReturnType<typeof arrayColumns>;
}

export function arrayColumns(rows: Row[]) {
  const entries = NAMES.map((name) => [name, cellsOf(rows, name)]);
  return columns(Object.fromEntries(entries) as { [N in keyof Row]: Row[N][] });
}

/** A table of apache-arrow with a chunk, and a dictionary, for each batch. */
export function arrowTable(batches: Row[][]) {
  const types = {
    word: new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()),
    small: new arrow.Int32(),
    float: new arrow.Float64(),
    big: new arrow.Int64(),
    flag: new arrow.Bool(),
    time: new arrow.TimestampMillisecond(),
  };
  const vectorOf = (rows: Row[], name: keyof Row) => {
    // Each is a slice, so that its bits do not start at a byte.
    const padded = [null, null, null, ...cellsOf(rows, name)];
    return arrow.vectorFromArray(padded, types[name]).slice(3);
  };
  const filled = batches.filter((rows) => rows.length > 0);
  return new arrow.Table(Object.fromEntries(NAMES.map((name) => [
    name,
    new arrow.Vector(
      (filled.length ? filled : [[]]).map((rows) => vectorOf(rows, name)),
    ),
  ])));
}

/** A table of flechette, in chunks of `size` rows. */
export function flechetteTable(rows: Row[], size: number) {
  const entries = NAMES.map((name) => [name, cellsOf(rows, name)]);
  return flechette.tableFromArrays(Object.fromEntries(entries), {
    types: {
      word: flechette.dictionary(flechette.utf8()),
      small: flechette.int32(),
      float: flechette.float64(),
      big: flechette.int64(),
      flag: flechette.bool(),
      time: flechette.timestamp(flechette.TimeUnit.MILLISECOND),
    },
    maxBatchRows: size,
    useBigInt: true,
  });
}
