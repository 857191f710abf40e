// A spec with the statistics of two variables, of lists and of common values. The
// stored state in fixtures/ was made from it, so it may not change.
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

/** How many rows the stored state has seen. */
export const STORED_ROWS = 100;
