// Specs with the statistics that _every_accumulator.ts lacks. The stored states in
// fixtures/ were made from them, so they may not change.
import * as sheaf from "@sheaf/sheaf/iter";
import type { Row } from "./_every_accumulator.ts";

export const statistics = {
  covariance: sheaf.covariance("value", "big"),
  correlation: sheaf.correlation("value", "n"),
  weightedMean: sheaf.weightedMean("value", "n"),
  quantiles: sheaf.quantile([0.9, 0.5], "value"),
  approxQuantiles: sheaf.approxQuantile([0.25, 1], "value"),
  mode: sheaf.mode("word"),
  mostCommon: sheaf.mostCommon(
    3,
    (row: Row) => [row.word, new Date(row.n % 3)],
  ),
  approxMostCommon: sheaf.approxMostCommon(
    2,
    (row: Row) => row.n % 3 === 0 ? "often" : row.big,
    { capacity: 4 },
  ),
};

/** An empty aggregator of the kind whose state is stored. */
export function byParity() {
  return new sheaf.Aggregator((row: Row) => row.n % 2, statistics);
}

const skip = { skipMissing: true } as const;

export const moreStatistics = {
  lower: sheaf.quantile(0.5, "value", { method: "lower" }),
  nearest: sheaf.quantile([0.25, 0.9], "value", { method: "nearest" }),
  first: sheaf.first("value", skip),
  last: sheaf.last("value", skip),
  collect: sheaf.collect("value", skip),
  bottomK: sheaf.bottomK(3, "value"),
  regression: sheaf.regression("n", "value"),
  skewness: sheaf.skewness("value"),
  kurtosis: sheaf.kurtosis((row: Row) => row.big),
};

/** The same as `byParity`, for `moreStatistics`. */
export function moreByParity() {
  return new sheaf.Aggregator((row: Row) => row.n % 2, moreStatistics);
}

/** How many rows each stored state has seen. */
export const STORED_ROWS = 100;
