import { Grouping } from "../internal/fold/grouping.ts";
import { Plan } from "../internal/fold/plan.ts";
import { States } from "../internal/fold/states.ts";
import type { Spec, SpecFor } from "../internal/fold/types.ts";
import { keySelector } from "../internal/keys/key_selector.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import type {
  CallbackOrName,
  KeyAt,
  Named,
  Names,
  WhereOption,
} from "../internal/names.ts";
import { withCapacity } from "../internal/capacity.ts";
import { AGGREGATED, SOURCE } from "../internal/source/option_rules.ts";
import { read } from "../internal/source/read.ts";
import { itself } from "../internal/source/selector.ts";
import type {
  Callback,
  ItemOf,
  KeyOptions,
  Outcome,
  Source,
  SourceOptions,
} from "../internal/types.ts";
import type { SpecResult } from "./spec_result.ts";
import { type KeyMap, toKeyMap } from "./key_map.ts";

/** Aggregates by a name, or by a list of names as a tuple. */
export function aggregate<
  S extends Source,
  const N extends Names<ItemOf<S, B>>,
  P extends Spec<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  names: Named<ItemOf<S, B>, N>,
  spec: SpecFor<ItemOf<S, B>, P>,
  options?:
    & KeyOptions<Awaited<KeyAt<ItemOf<S, B>, N>>, B>
    & WhereOption<ItemOf<S, B>>,
): Outcome<
  S,
  KeyMap<Awaited<KeyAt<ItemOf<S, B>, N>>, SpecResult<P, ItemOf<S, B>>>
>;
/**
 * Runs accumulators over each group of a source, in one pass. It holds their
 * states and never the items, so memory use depends on the number of groups,
 * not the number of rows.
 *
 * @example
 * ```ts
 * import { aggregate, count, mean } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = [{ origin: "SFO", delay: 4 }, { origin: "SFO", delay: 10 }];
 * const airports = aggregate(flights, (f) => f.origin, {
 *   flights: count(),
 *   delay: mean((f) => f.delay),
 * });
 * assertEquals(airports.get("SFO"), { flights: 2, delay: 7 });
 * ```
 */
export function aggregate<
  S extends Source,
  const K,
  P extends Spec<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  key: CallbackOrName<Callback<ItemOf<S, B>, K>, Names<ItemOf<S, B>>>,
  spec: SpecFor<ItemOf<S, B>, P>,
  options?: KeyOptions<Awaited<K>, B> & WhereOption<ItemOf<S, B>>,
): Outcome<S, KeyMap<Awaited<K>, SpecResult<P, ItemOf<S, B>>>>;
export function aggregate(
  source: Source,
  key: unknown,
  spec: Spec<unknown>,
  options?: unknown,
): unknown {
  return read(
    "aggregate",
    AGGREGATED,
    source,
    options,
    (options: KeyOptions<unknown>) => {
      const selector = keySelector("aggregate", key, options.thisArg);
      const table = tableFor(selector, options);
      const grouping = new Grouping(table, new Plan(spec));
      return grouping.sink(
        selector,
        () => toKeyMap(table, (id) => grouping.resultAt(id)),
      );
    },
  );
}

/**
 * Runs accumulators over a whole source, in one pass.
 *
 * @example
 * ```ts
 * import { max, min, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const range = summarize([3, 1, 2], { low: min(), high: max() });
 * assertEquals(range, { low: 1, high: 3 });
 * ```
 */
export function summarize<
  S extends Source,
  P extends Spec<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  spec: SpecFor<ItemOf<S, B>, P>,
  options?: Omit<SourceOptions<B>, "thisArg"> & WhereOption<ItemOf<S, B>>,
): Outcome<S, SpecResult<P, ItemOf<S, B>>>;
export function summarize(
  source: Source,
  spec: Spec<unknown>,
  options?: unknown,
): unknown {
  return read("summarize", SOURCE, source, options, () => {
    const plan = new Plan(spec);
    const states = new States(plan);
    states.grow(1);
    let zeros: Int32Array = new Int32Array(1);
    return {
      key: { call: itself },
      selectors: plan.selectors,
      add(block): void {
        zeros = withCapacity(zeros, block.count);
        states.add(block, zeros, 1);
      },
      result: () => plan.assemble((field) => states.result(field, 0)),
    };
  });
}
