// Which specs give the same result when a window is merged from its slides.
import {
  definitionOf,
  type Fields,
  foldableDefinitionOf,
} from "../../internal/fold/definition.ts";
import type { Accumulator } from "../../internal/fold/types.ts";
import type { Selector } from "../../internal/source/selector.ts";

/** Neither the results nor the errors of these depend on the order of the items. */
const ALWAYS = [
  "approxDistinct",
  "approxQuantile",
  "correlation",
  "count",
  "countDistinct",
  "covariance",
  "kurtosis",
  "mean",
  "median",
  "quantile",
  "regression",
  "skewness",
  "stdev",
  "variance",
  "weightedMean",
];

/**
 * Nor do those of these, while their values are all of one kind. A second kind
 * may be an error at some item, or a tie between 1 and 1n.
 */
const WITH_ONE_KIND = ["max", "min", "sum"];

/** Whether a spec may be merged. Any accumulator that is not listed may not. */
export function isMergeable<T>({ accumulators }: Fields<T>): boolean {
  return accumulators.every((accumulator) =>
    alwaysMerges(accumulator) || isAmong(WITH_ONE_KIND, accumulator)
  );
}

/** Whether a spec has only built-in accumulators, at every depth. */
export function isBuiltIn<T>({ accumulators }: Fields<T>): boolean {
  return accumulators.every((accumulator) => {
    const builtIn = foldableDefinitionOf(accumulator);
    if (builtIn?.result !== accumulator.result) return false;
    return !builtIn.nested || isBuiltIn(builtIn.nested);
  });
}

/** The selectors of a spec that must each keep to one kind of value for that. */
export function selectorsToWatch<T>(
  { accumulators }: Fields<T>,
): Selector<T>[] {
  return accumulators
    .filter((accumulator) => isAmong(WITH_ONE_KIND, accumulator))
    .flatMap((accumulator) => definitionOf(accumulator)!.selectors);
}

/** The kinds of value inside `filtered` cannot be watched, so they must not matter. */
function alwaysMerges<T>(accumulator: Accumulator<T, unknown>): boolean {
  return isAmong(["filtered"], accumulator)
    ? definitionOf(accumulator)!.nested!.accumulators.every(alwaysMerges)
    : isAmong(ALWAYS, accumulator);
}

function isAmong<T>(
  names: string[],
  accumulator: Accumulator<T, unknown>,
): boolean {
  const builtIn = foldableDefinitionOf(accumulator);
  return builtIn?.result === accumulator.result && names.includes(builtIn.name);
}
