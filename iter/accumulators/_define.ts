import { checkNumber } from "../../internal/checks.ts";
import { adderFor } from "../../internal/fold/adder.ts";
import { DEFINITION, type Definition } from "../../internal/fold/definition.ts";
import type { Accumulator } from "../../internal/fold/types.ts";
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
    // A fold that keeps its states in another form gives back a new object.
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
