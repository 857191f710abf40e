// The options that the calls which read a source have in common.
import type { OptionRules } from "../options.ts";

/** For every call that reads a source. */
export const SOURCE: OptionRules = {
  thisArg: true,
  signal: true,
  batched: true,
  batch: "batched",
  where: true,
};

/** For those that have keys. */
export const KEYED: OptionRules = {
  ...SOURCE,
  maxGroups: true,
  normalizeKey: true,
  sort: "use rollup, or sort the result",
};

/** For those that turn keys into property names. */
export const NAMED: OptionRules = {
  ...KEYED,
  normalizeKey: "use groupByMap or countByMap",
};

/** For those that give a spec's result for each key, but not as a table. */
export const AGGREGATED: OptionRules = {
  ...KEYED,
  subtotals: "use rollup",
  complete: "use rollup",
};
