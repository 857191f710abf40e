// The options shared by the functions that read a source.
import type { OptionRules } from "../options.ts";

/** For every call that reads a source. */
export const SOURCE: OptionRules = {
  thisArg: true,
  signal: true,
  batched: true,
  batch: "batched",
  where: true,
};

/** For calls that have keys. */
export const KEYED: OptionRules = {
  ...SOURCE,
  maxGroups: true,
  normalizeKey: true,
  sort: "use rollup, or sort the result",
};

/** For calls that turn keys into property names. */
export const NAMED: OptionRules = {
  ...KEYED,
  normalizeKey: "use groupByMap or countByMap",
};

/** For calls that give a spec's result for each key, but not as a table. */
export const AGGREGATED: OptionRules = {
  ...KEYED,
  subtotals: "use rollup",
  complete: "use rollup",
};
