import { checkNumber } from "../../internal/checks.ts";
import { adderFor } from "../../internal/fold/adder.ts";
import { DEFINITION, type Definition } from "../../internal/fold/definition.ts";
import type { Accumulator } from "../../internal/fold/types.ts";
import { isPlainObject } from "../../internal/kinds.ts";
import { checkOptions, type OptionRules } from "../../internal/options.ts";
import {
  itself,
  type Selector,
  valueSelector,
} from "../../internal/source/selector.ts";

/** Makes the accumulator that `definition` describes. */
export function define<T, R, S>(
  definition: Definition<T, R, S>,
): Accumulator<T, R, S> {
  const { create, merge, result } = definition;
  const accumulator = { create, add, merge, result };
  const addOne = adderFor<T>({
    names: undefined,
    accumulators: [{ ...accumulator }],
  });
  function add(state: S, item: T, index: number): S {
    const next = addOne([state], item, index)[0] as S;
    // A fold that stores its states in another form returns a new object.
    const isCopy = next !== state && typeof state === "object";
    return isCopy ? Object.assign(state!, next) : next;
  }
  Object.assign(add, { [DEFINITION]: definition });
  return accumulator;
}

/** Throws unless `k` can be the length of a list of results. */
export function checkHowMany(name: string, k: number): void {
  const rule = "k must be an integer from 0 up";
  checkNumber(`make ${name}`, rule, k, (k) => Number.isInteger(k) && k >= 0);
}

/** The `value` argument of an accumulator, checked. */
export function selectorOf<T>(
  name: string,
  value: unknown = itself,
): Selector<T> {
  return valueSelector(`make ${name}`, value);
}

/** Options that users may try on an accumulator, with what to do instead. */
const MISPLACED: OptionRules = {
  where: "wrap it in filtered, or give where to the whole call",
  distinct: "use countDistinct, or group by the value first",
  weights: "use weightedMean",
  ddof: "variance, stdev and covariance take population: true for a ddof of 0",
  normalizeKey: "normalize the value in a callback",
};

/** Checks the names in the `options` of the accumulator `name`. */
export function checkSettings(
  name: string,
  options: unknown,
  rules: OptionRules,
): void {
  if (options !== undefined) {
    checkOptions(`make ${name}`, options, { ...MISPLACED, ...rules });
  }
}

/**
 * `checkSettings` for an accumulator that has no options. Ignores the index
 * that `names.map(sum)` passes.
 */
export function checkNoSettings(
  name: string,
  extra: unknown,
  advice: OptionRules = {},
): void {
  if (isPlainObject(extra)) checkSettings(name, extra, advice);
}
