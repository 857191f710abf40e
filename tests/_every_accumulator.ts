// A spec with the basic accumulators, and rows to feed it. The stored state in
// fixtures/ was made from these, so neither may change.
import * as sheaf from "@sheaf/sheaf/iter";

export function rowAt(n: number) {
  return {
    n,
    key: [n % 2 ? "odd" : "even", new Date(n % 1000 === 0 ? 1 : 0)],
    value: n % 11 === 0 ? null : (n * 37 % 201 - 100) / 4,
    big: BigInt(n) * 10n ** 15n,
    word: `w${n * 7 % 13}`,
    date: new Date(n * 7919 % 1000),
  };
}

export type Row = ReturnType<typeof rowAt>;

const value = (row: Row) => row.value;

export const everyAccumulator = {
  count: sheaf.count(),
  positive: sheaf.count((row: Row) => row.value! > 0),
  sum: sheaf.sum(value),
  bigSum: sheaf.sum((row: Row) => row.big),
  mean: sheaf.mean(value),
  variance: sheaf.variance(value),
  stdev: sheaf.stdev((row: Row) => row.big, { population: true }),
  min: sheaf.min((row: Row) => row.word),
  max: sheaf.max((row: Row) => row.date),
  minBy: sheaf.minBy(value),
  maxBy: sheaf.maxBy(value),
  first: sheaf.first(value),
  last: sheaf.last((row: Row) => row.word),
  collect: sheaf.collect(value),
  countDistinct: sheaf.countDistinct((row: Row) => [row.word, row.n % 2]),
  quantile: sheaf.quantile(0.9, value),
  median: sheaf.median(value),
  topK: sheaf.topK(3, value),
  approxQuantile: sheaf.approxQuantile(0.25, value),
  approxDistinct: sheaf.approxDistinct((
    row: Row,
  ) => [row.n, row.word, row.big, row.date, null]),
  grouped: sheaf.grouped((row: Row) => row.word, {
    rows: sheaf.count(),
    top: sheaf.max(value),
  }),
};

/** Results in a form to compare: merging may round the last digits otherwise. */
export function comparable(result: unknown): unknown {
  if (typeof result === "number") return Number(result.toPrecision(11));
  if (result instanceof Map || Array.isArray(result)) {
    return [...result].map(comparable);
  }
  const isRecord = result?.constructor === Object;
  return isRecord ? comparable(Object.entries(result)) : result;
}
