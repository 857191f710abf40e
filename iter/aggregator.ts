import { refuse } from "../internal/checks.ts";
import { feedOf, prepare } from "./_feed.ts";
import { checkRoom } from "./_group_limit.ts";
import { KeyTable } from "./_key_table.ts";
import { mergeGroup } from "./_merge.ts";
import { type Columns, Plan } from "./_plan.ts";
import { immediate } from "./_promises.ts";
import type { Sink } from "./_sink.ts";
import { isAsync, pour } from "./_source.ts";
import { stage } from "./_stage.ts";
import {
  type AggregatorState,
  checkKeysTravel,
  checkState,
  signatureOf,
} from "./_stored_state.ts";
import type { Spec, SpecFor, SpecResult } from "./accumulators/types.ts";
import { type KeyMap, toKeyMap } from "./key_map.ts";
import type { Callback, KeyOptions, SyncSource } from "./types.ts";

/**
 * `aggregate` for items that are pushed in. Its state can be stored, sent to
 * another thread or machine, and merged. An item or a state that it refuses
 * leaves it as it was.
 *
 * @example
 * ```ts
 * import { Aggregator, count } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const byInitial = () => new Aggregator((word: string) => word[0], count());
 * const checkpoint = byInitial().addAll(["ant", "bee"]).state();
 * const resumed = byInitial().merge(checkpoint).add("ape");
 * assertEquals([...resumed.result()], [["a", 2], ["b", 1]]);
 * ```
 */
export class Aggregator<
  T,
  const K,
  P extends Spec<T>,
  B extends boolean = false,
> {
  readonly #key: Callback<T, K>;
  readonly #plan: Plan<T, SpecResult<P>>;
  readonly #table: KeyTable<K>;
  readonly #columns: Columns;
  readonly #batched: boolean | undefined;
  readonly #signal: AbortSignal | undefined;
  #count = 0;

  /** Makes an aggregator with no items. `batched` applies to `addAll`. */
  constructor(
    key: Callback<T, K>,
    spec: SpecFor<T, P>,
    options?: KeyOptions<K, B>,
  ) {
    this.#key = prepare("aggregate", key, options);
    this.#plan = new Plan(spec);
    this.#table = new KeyTable(options);
    this.#columns = this.#plan.create();
    this.#batched = options?.batched;
    this.#signal = options?.signal;
  }

  /** Adds one item. Its index is the number of items added before it. */
  add(item: T): this {
    const keyOf = this.#key, index = this.#count;
    this.#add(item, immediate(keyOf(item, index), index), index);
    return this;
  }

  /** Adds a sync source. If an item is refused, those before it stay added. */
  addAll(source: SyncSource<true extends B ? ArrayLike<T> : T>): this {
    if (isAsync(source)) {
      const rule = "addAll takes a sync source, and add an item at a time";
      refuse("aggregate", rule, source);
    }
    this.#signal?.throwIfAborted();
    const sink: Sink<T, K, void> = {
      add: (item, key, index) => this.#add(item, key, index),
      result(): void {},
    };
    const feed = feedOf(this.#key, sink, false);
    feed.index = this.#count;
    pour("aggregate", source, feed, this.#batched);
    return this;
  }

  /** The result so far. Later items leave it as it is. */
  result(): KeyMap<K, SpecResult<P>> {
    return toKeyMap(this.#table, (id) => this.#plan.result(this.#columns, id));
  }

  /** A snapshot that shares nothing with this aggregator. */
  state(): AggregatorState<K> {
    const state: AggregatorState<K> = {
      version: 1,
      spec: signatureOf(this.#plan),
      count: this.#count,
      keys: this.#table.keys,
      states: this.#columns,
    };
    checkKeysTravel(this.#plan, state);
    try {
      return structuredClone(state);
    } catch (cause) {
      const reason = (cause as Error).message;
      throw new TypeError(`Cannot copy a state: ${reason}`, { cause });
    }
  }

  /** Takes in a state, as if its items came after those added so far. */
  merge(state: AggregatorState<K>): this {
    const plan = this.#plan, table = this.#table;
    checkState(plan, state);
    // The groups are merged on the side, and moved in once nothing can fail.
    const { normalizeKey } = table;
    const touched = new KeyTable({ normalizeKey, maxGroups: Infinity });
    const merged = plan.create();
    let size = table.keys.length;
    state.keys.forEach((key, from) => {
      const next = touched.keys.length, at = touched.idOf(key);
      if (at === next) {
        const id = table.find(key);
        if (id === undefined) checkRoom(size++, table.limit, key);
        else mergeGroup(plan, merged, at, this.#columns, id);
      }
      mergeGroup(plan, merged, at, state.states, from);
    });
    touched.keys.forEach((key, at) => {
      const id = table.idOf(key);
      this.#columns.forEach((states, field) => states[id] = merged[field][at]);
    });
    this.#count += state.count;
    return this;
  }

  #add(item: T, key: K, index: number): void {
    const attempt = stage(
      this.#plan,
      this.#table,
      this.#columns,
      key,
      item,
      index,
    );
    const commit = attempt();
    commit();
    this.#count++;
  }
}
