/**
 * Group, count, partition and aggregate any source: an array, an iterable, an
 * async iterable or a `ReadableStream`. A sync source gives its result at once,
 * and an async one gives a promise.
 *
 * @example
 * ```ts
 * import { aggregate, count, max } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const words = ["ant", "bee", "aphid"];
 * const initials = aggregate(words, (word) => word[0], {
 *   words: count(),
 *   longest: max((word) => word.length),
 * });
 * assertEquals(initials.get("a"), { words: 2, longest: 5 });
 * ```
 *
 * @module
 */

export { aggregate, summarize } from "./aggregate.ts";
export { Aggregator } from "./aggregator.ts";
export type { AggregatorState } from "../internal/state/stored.ts";
export { type ArrayMethods, installArrayMethods } from "./array_methods.ts";
export { bin, type BinOptions } from "./bin.ts";
export { byValue } from "./by_value.ts";
export { type CombineFn, toCombineFn } from "./combine_fn.ts";
export { columns, type ColumnsOptions } from "./columns/columns.ts";
export type { Columns, OrderOptions } from "./columns/types.ts";
export { countBy, countByMap } from "./count_by.ts";
export { derive, type DeriveOptions } from "./derive.ts";
export { groupBy, groupByProp } from "./group_by.ts";
export { groupByMap } from "./group_by_map.ts";
export { groupEntries } from "./group_entries.ts";
export { KeyMap } from "./key_map.ts";
export { filterOut, partition } from "./partition.ts";
export {
  type CalendarOptions,
  type CalendarUnit,
  type EpochUnit,
  type Moment,
  period,
  type PeriodOptions,
  type PeriodUnit,
  type StepOptions,
} from "./period.ts";
export {
  RecentAggregator,
  type RecentOptions,
  type RecentState,
} from "./recent_aggregator.ts";
export { type ReportOptions, rollup, type RollupOptions } from "./rollup.ts";
export { running, type RunningOptions } from "./running/running.ts";
export type { SpecResult } from "./spec_result.ts";
export { decodeState, encodeState } from "./state_text.ts";
export { tabulate, tabulateBy } from "./tabulate.ts";
export type {
  AsyncSource,
  Callback,
  Frequency,
  GroupOptions,
  Groups,
  ItemOf,
  KeyOptions,
  Outcome,
  Returns,
  ReturnsOption,
  Source,
  SourceOptions,
  SyncSource,
} from "../internal/types.ts";
export type { Predicate, WhereOption } from "../internal/names.ts";

export { approxDistinct } from "./accumulators/approx_distinct.ts";
export {
  approxMostCommon,
  type ApproxMostCommonOptions,
} from "./accumulators/approx_most_common.ts";
export {
  approxQuantile,
  type ApproxQuantileOptions,
} from "./accumulators/approx_quantile.ts";
export {
  collect,
  first,
  last,
  type SkipMissingOption,
} from "./accumulators/collect.ts";
export { count } from "./accumulators/count.ts";
export {
  correlation,
  covariance,
  type Regression,
  regression,
} from "./accumulators/covariance.ts";
export {
  countDistinct,
  type DistinctOptions,
} from "./accumulators/count_distinct.ts";
export { max, maxBy, min, minBy } from "./accumulators/extremes.ts";
export { filtered } from "./accumulators/filtered.ts";
export { grouped } from "./accumulators/grouped.ts";
export { mean } from "./accumulators/mean.ts";
export { mode, mostCommon } from "./accumulators/most_common.ts";
export {
  median,
  quantile,
  type QuantileOptions,
} from "./accumulators/quantile.ts";
export { kurtosis, skewness } from "./accumulators/skewness.ts";
export { sum } from "./accumulators/sum.ts";
export { bottomK, topK } from "./accumulators/top_k.ts";
export {
  stdev,
  variance,
  type VarianceOptions,
} from "./accumulators/variance.ts";
export { weightedMean } from "./accumulators/weighted_mean.ts";
export type {
  Accumulator,
  Numeric,
  Ordered,
  Spec,
} from "../internal/fold/types.ts";
