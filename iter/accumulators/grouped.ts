import { Plan } from "../../internal/fold/plan.ts";
import type {
  Accumulator,
  InferLast,
  Spec,
  SpecFor,
} from "../../internal/fold/types.ts";
import { keySelector } from "../../internal/keys/key_selector.ts";
import { KeyTable } from "../../internal/keys/key_table.ts";
import type {
  CallbackOrName,
  KeyAt,
  Named,
  Names,
} from "../../internal/names.ts";
import { type GroupStates, statesAt } from "../../internal/state/groups.ts";
import type { Callback, KeyOptions } from "../../internal/types.ts";
import { type KeyMap, toKeyMap } from "../key_map.ts";
import type { Deferred, SpecResult } from "../spec_result.ts";
import { checkSettings, define } from "./_define.ts";
import { GroupedFold } from "./folds/grouped_fold.ts";
import { keyTableOf } from "./distinct/keyed.ts";

/**
 * A nested level of grouping: a {@linkcode KeyMap} with the result of `spec`
 * for each key.
 *
 * @example
 * ```ts
 * import { aggregate, count, grouped } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const words = ["ant", "ape", "axle"];
 * const tree = aggregate(words, (w) => w[0], grouped((w) => w.length, count()));
 * assertEquals(tree.get("a")?.get(3), 2);
 * ```
 */
export function grouped<T, const N extends Names<T>, P extends Spec<T>>(
  names: Named<T, N>,
  spec: SpecFor<T, P>,
  options?: Pick<KeyOptions<KeyAt<T, N>>, "maxGroups" | "normalizeKey">,
):
  & Accumulator<T, KeyMap<KeyAt<T, N>, SpecResult<P, NoInfer<T>>>>
  & Deferred<T, ["grouped", N, P]>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function grouped<T>(...args: InferLast): () => T;
/** A nested level of grouping, by the key that a callback gives. */
export function grouped<T, const K, P extends Spec<T>>(
  key: CallbackOrName<Callback<T, K>, Names<T>>,
  spec: SpecFor<T, P>,
  options?: Pick<KeyOptions<K>, "maxGroups" | "normalizeKey">,
): Accumulator<T, KeyMap<K, SpecResult<P, NoInfer<T>>>>;
export function grouped<T, K>(
  key: unknown,
  spec: Spec<T>,
  options: KeyOptions<K> = {},
): unknown {
  const selector = keySelector<T>("make grouped", key);
  checkSettings("grouped", options, {
    maxGroups: true,
    normalizeKey: true,
    sort: "sort the result",
  });
  const { limit: maxGroups, normalizeKey } = new KeyTable(options);
  const checked = { maxGroups, normalizeKey };
  const table = (state: GroupStates<K>): KeyTable<K> =>
    keyTableOf(state, checked);
  const plan = new Plan(spec);
  const create = (): GroupStates<K> => ({
    keys: [],
    states: plan.accumulators.map(() => []),
  });
  return define<T, KeyMap<K, unknown>, GroupStates<K>>({
    name: "grouped",
    signature: "grouped",
    selectors: [selector, ...plan.selectors],
    order: "matters",
    keyed: true,
    normalizeKey,
    nested: plan,
    create,
    fold: ({ nest }) => new GroupedFold(selector, nest(), create, table),
    merge(left, right): GroupStates<K> {
      right.keys.forEach((key, position) => {
        const next = left.keys.length;
        const id = table(left).idOf(key);
        const held = id === next ? plan.create() : statesAt(left, id);
        plan.merge(held, statesAt(right, position)).forEach((state, field) => {
          left.states[field][id] = state;
        });
      });
      return left;
    },
    result: (state) =>
      toKeyMap(table(state), (id) => plan.result(statesAt(state, id))),
  });
}
