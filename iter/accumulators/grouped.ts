import { checkFunction, checkOptions } from "../../internal/checks.ts";
import { KeyTable } from "../_key_table.ts";
import { mergeGroup } from "../_merge.ts";
import { type Columns, Plan } from "../_plan.ts";
import { immediate } from "../_promises.ts";
import { type Attempt, stage } from "../_stage.ts";
import { type KeyMap, toKeyMap } from "../key_map.ts";
import type { Callback, KeyOptions } from "../types.ts";
import { define } from "./_define.ts";
import { type Keyed, tableOf } from "./_keyed.ts";
import type {
  Accumulator,
  InferLast,
  Spec,
  SpecFor,
  SpecResult,
} from "./types.ts";

interface State<K> extends Keyed<K> {
  states: Columns;
}

/** @ignore */
export function grouped<T>(...never: InferLast): () => T;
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
export function grouped<T, const K, P extends Spec<T>>(
  key: Callback<T, K>,
  spec: SpecFor<T, P>,
  options?: Pick<KeyOptions<K>, "maxGroups" | "normalizeKey">,
): Accumulator<T, KeyMap<K, SpecResult<P>>>;
export function grouped<T, K>(
  key: Callback<T, K>,
  spec: Spec<T>,
  options: KeyOptions<K> = {},
): unknown {
  checkFunction("make grouped", "the callback", key);
  checkOptions("make grouped", options);
  const { limit: maxGroups, normalizeKey } = new KeyTable(options);
  const checked = { maxGroups, normalizeKey };
  const table = (state: State<K>): KeyTable<K> => tableOf(state, checked);
  const plan = new Plan(spec);
  return define<T, KeyMap<K, unknown>, State<K>, Attempt>({
    signature: "grouped",
    keyed: true,
    plan,
    create: () => ({ keys: [], states: plan.create() }),
    read(state, item, index): Attempt {
      const own = immediate(key(item, index), index);
      return stage(plan, table(state), state.states, own, item, index);
    },
    write(state, attempt): State<K> {
      const commit = attempt();
      commit();
      return state;
    },
    merge(left, right): State<K> {
      right.keys.forEach((key, from) =>
        mergeGroup(plan, left.states, table(left).idOf(key), right.states, from)
      );
      return left;
    },
    result: (state) =>
      toKeyMap(table(state), (id) => plan.result(state.states, id)),
  });
}
