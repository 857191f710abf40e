import {
  type Fold,
  orderOf,
  type SpecFold,
} from "../../internal/fold/definition.ts";
import { Plan } from "../../internal/fold/plan.ts";
import type {
  Accumulator,
  InferLast,
  Spec,
  SpecFor,
} from "../../internal/fold/types.ts";
import type {
  CallbackOrName,
  Flag,
  Named,
  NameOf,
} from "../../internal/names.ts";
import { withCapacity } from "../../internal/capacity.ts";
import type { Filter } from "../../internal/source/filter.ts";
import { conditionSelector } from "../../internal/source/predicate.ts";
import { type GroupStates, statesAt } from "../../internal/state/groups.ts";
import type { Callback } from "../../internal/types.ts";
import type { Deferred, SpecResult } from "../spec_result.ts";
import { checkNoSettings, define } from "./_define.ts";

/**
 * `spec` over the items that pass a predicate, as SQL's `FILTER`. The predicate is
 * the name of a boolean field, a callback or a `derive`.
 *
 * @example
 * ```ts
 * import { filtered, sum, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const orders = [{ total: 5, late: true }, { total: 7, late: false }];
 * const spec = { all: sum("total"), late: filtered("late", sum("total")) };
 * assertEquals(summarize(orders, spec), { all: 12, late: 5 });
 * ```
 */
export function filtered<T, N extends NameOf<T, Flag>, P extends Spec<T>>(
  name: Named<T, N>,
  spec: SpecFor<T, P>,
): Accumulator<T, SpecResult<P, NoInfer<T>>> & Deferred<T, ["filtered", P]>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function filtered<T>(...args: InferLast): () => T;
/** `spec` over the items that pass a callback or a `derive`. */
export function filtered<T, P extends Spec<T>>(
  predicate: CallbackOrName<Callback<T, unknown>, NameOf<T, Flag>>,
  spec: SpecFor<T, P>,
): Accumulator<T, SpecResult<P, NoInfer<T>>> & Deferred<T, ["filtered", P]>;
export function filtered<T>(
  predicate: unknown,
  spec: Spec<T>,
  extra?: unknown,
): unknown {
  checkNoSettings("filtered", extra);
  const action = "make filtered";
  const selector = conditionSelector<T>(action, "the predicate", predicate);
  const plan = new Plan(spec);
  return define<T, unknown, GroupStates>({
    name: "filtered",
    signature: "filtered",
    selectors: [selector, ...plan.selectors],
    // `KindWatch` cannot see the values under a filter, so "free within a kind"
    // counts as "matters".
    order: plan.accumulators.every((inner) => orderOf(inner) === "free")
      ? "free"
      : "matters",
    keyed: true,
    nested: plan,
    create: () => stateOf(plan.create()),
    isIntact: ({ keys }) => keys.length === 1,
    fold({ nestUnder }): Fold<T, GroupStates> {
      const [filter, inner] = nestUnder(selector);
      filter.predicate.guard(plan.selectors);
      return filteredFold(filter, inner);
    },
    merge: (left, right) =>
      stateOf(plan.merge(statesAt(left, 0), statesAt(right, 0))),
    result: (state) => plan.result(statesAt(state, 0)),
  });
}

/** The state has the same form as `grouped`'s, with `true` as its only key. */
function stateOf(states: unknown[]): GroupStates {
  return { keys: [true], states: states.map((state) => [state]) };
}

function filteredFold<T>(
  filter: Filter<T>,
  inner: SpecFold<T>,
): Fold<T, GroupStates> {
  /** The group of each item that passes. */
  let groups: Int32Array = new Int32Array(1);
  return {
    grow: (size, expected) => inner.grow(size, expected),
    read(block, ids): void {
      const subset = filter.read(block);
      const { count } = subset;
      const { positions } = filter.predicate;
      groups = withCapacity(groups, count);
      for (let i = 0; i < count; i++) groups[i] = ids[positions[i]];
      inner.read(subset, groups);
      subset.cutParent();
    },
    write: (block) => inner.write(filter.read(block), groups),
    get: (id) => stateOf(inner.get(id)),
    set: (id, state) => inner.set(id, statesAt(state, 0)),
  };
}
