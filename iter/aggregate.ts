import { aggregationSink } from "./_aggregation.ts";
import { KeyTable } from "./_key_table.ts";
import { Plan } from "./_plan.ts";
import { read } from "./_source.ts";
import type { Spec, SpecFor, SpecResult } from "./accumulators/types.ts";
import { type KeyMap, toKeyMap } from "./key_map.ts";
import type {
  Callback,
  ItemOf,
  KeyOptions,
  Outcome,
  Source,
  SourceOptions,
} from "./types.ts";

/**
 * Runs accumulators over each group of a source, in one pass. It holds their
 * states and never the items, so memory follows the groups and not the rows.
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
  key: Callback<ItemOf<S, B>, K>,
  spec: SpecFor<ItemOf<S, B>, P>,
  options?: KeyOptions<Awaited<K>, B>,
): Outcome<S, KeyMap<Awaited<K>, SpecResult<P>>>;
export function aggregate(
  source: Source,
  key: unknown,
  spec: Spec<unknown>,
  options?: unknown,
): unknown {
  return read("aggregate", source, key, options, (options) => {
    const table = new KeyTable(options);
    return aggregationSink(
      table,
      new Plan(spec),
      (resultOf) => toKeyMap(table, resultOf),
    );
  });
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
  options?: Omit<SourceOptions<B>, "thisArg">,
): Outcome<S, SpecResult<P>>;
export function summarize(
  source: Source,
  spec: Spec<unknown>,
  options?: unknown,
): unknown {
  return read("summarize", source, () => 0, options, () => {
    const table = new KeyTable<number>(), id = table.idOf(0);
    return aggregationSink(table, new Plan(spec), (resultOf) => resultOf(id));
  });
}
