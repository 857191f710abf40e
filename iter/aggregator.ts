import { refuse } from "../internal/checks.ts";
import { Grouping } from "../internal/fold/grouping.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Spec, SpecFor } from "../internal/fold/types.ts";
import { isBytes } from "../internal/kinds.ts";
import { keySelector } from "../internal/keys/key_selector.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import type {
  ClassWhere,
  KeyFor,
  Names,
  NamesFor,
  Spelt,
} from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import { ignore } from "../internal/promises.ts";
import { AGGREGATED } from "../internal/source/option_rules.ts";
import { PushFeed, refuseReentry } from "../internal/source/push_feed.ts";
import { sourceOptions } from "../internal/source/read.ts";
import type { Bytes } from "../internal/state/bytes/frame.ts";
import { StateReader, writeState } from "../internal/state/bytes/state.ts";
import { groupsOf, mergeGroups } from "../internal/state/groups.ts";
import { withClasses } from "../internal/state/instances.ts";
import { mergePages, type PagedGroups } from "../internal/state/merge.ts";
import {
  type AggregatorState,
  checkHead,
  checkState,
  signatureOf,
  snapshot,
} from "../internal/state/stored.ts";
import type {
  Batch,
  Callback,
  KeyOptions,
  SyncSource,
} from "../internal/types.ts";
import type { SpecResult } from "./spec_result.ts";
import { type KeyMap, toKeyMap } from "./key_map.ts";

const OPTIONS: OptionRules = {
  ...AGGREGATED,
  resume: "call merge with the state",
};

const MERGE = "merge a state";

/** What an `Aggregator` works with. */
interface Engine<T, K, R> {
  grouping: Grouping<T, K, R>;
  feed: PushFeed<T>;
}

/**
 * `aggregate` for items that are pushed in. Its state can be stored, sent to
 * another thread or machine, and merged. A refused item or state leaves the
 * aggregator unchanged.
 *
 * @example
 * ```ts
 * import { Aggregator, count } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const byInitial = () => new Aggregator((word: string) => word[0], count());
 * const checkpoint = byInitial().addAll(["ant", "bee"]).toBytes();
 * const resumed = byInitial().merge(checkpoint).add("ape");
 * assertEquals([...resumed.result()], [["a", 2], ["b", 1]]);
 * assertEquals(resumed.get("a"), 2);
 * ```
 */
export class Aggregator<
  T,
  const K,
  P extends Spec<T>,
  B extends boolean = false,
  const N extends Names<T> = never,
> {
  // No field is #private, so that an aggregator works behind a Proxy, such as
  // Vue's `ref`. `engine` is frozen, so that such proxies do not wrap its
  // contents.
  private readonly engine: Engine<T, KeyFor<T, K, N>, SpecResult<P, T>>;
  private count = 0;

  /** Makes an aggregator with no items. `batched` applies to `addAll`. */
  constructor(
    key: Callback<T, K> | Spelt<N> | NoInfer<NamesFor<T, K>>,
    spec: SpecFor<T, P>,
    options?: KeyOptions<KeyFor<T, K, N>, B> & ClassWhere<T>,
  ) {
    const checked = sourceOptions<KeyOptions<KeyFor<T, K, N>>>(
      "aggregate",
      OPTIONS,
      options,
    );
    const selector = keySelector<T>("aggregate", key, checked.thisArg);
    const plan = new Plan<T, SpecResult<P, T>>(spec);
    const grouping = new Grouping(tableFor(selector, checked), plan);
    const sink = grouping.sink(selector, ignore);
    const feed = new PushFeed("aggregate", sink, checked);
    this.engine = Object.freeze({ grouping, feed });
  }

  /** Adds one item. Its index is the number of items added before it. */
  add(item: T): this {
    return this.change(({ feed }) => feed.write(item, false));
  }

  /** Adds a sync source. If an item is refused, those before it stay added. */
  addAll(source: SyncSource<true extends B ? Batch<T> : T>): this {
    return this.change(({ feed }) => feed.writeAll(source));
  }

  /** The result so far for one key, in constant time, if it has a group. */
  get(key: KeyFor<T, K, N>): SpecResult<P, T> | undefined {
    const { grouping } = this.engineToRead("get a result");
    const id = grouping.table.find(key);
    return id === undefined ? undefined : grouping.resultAt(id);
  }

  /** The result so far. Later items do not change the returned map. */
  result(): KeyMap<KeyFor<T, K, N>, SpecResult<P, T>> {
    void this.count; // Lets a reactive proxy track this dependency.
    const { grouping } = this.engine;
    return toKeyMap(grouping.table, (id) => grouping.resultAt(id));
  }

  /**
   * A snapshot that shares nothing with this aggregator. One of more than
   * 64,000,000 values is a `RangeError`; `toBytes` has no such limit.
   */
  state(): AggregatorState<KeyFor<T, K, N>> {
    const { grouping, feed } = this.engineToRead("copy a state");
    return snapshot(grouping, feed.index);
  }

  /**
   * The state as compact bytes, for any number of groups. They are the same on
   * every runtime, carry a version and a checksum, and fill a buffer of their own.
   */
  toBytes(): Bytes {
    const { grouping, feed } = this.engineToRead("encode a state");
    const { plan, table } = grouping;
    const head = {
      version: 1,
      spec: signatureOf(plan),
      count: feed.index,
    } as const;
    return writeState(head, plan, groupsOf(grouping), table.normalizeKey);
  }

  /**
   * Merges a state or its bytes, as if its items came after those added so far.
   */
  merge(state: AggregatorState<KeyFor<T, K, N>> | Uint8Array): this {
    return this.change(({ grouping, feed }) => {
      feed.index += isBytes(state)
        ? mergeBytes(grouping, state)
        : mergePlain(grouping, state);
    });
  }

  /**
   * Returns `engine`, or throws if a callback reads while items are half added.
   */
  private engineToRead(
    action: string,
  ): Engine<T, KeyFor<T, K, N>, SpecResult<P, T>> {
    void this.count;
    const { grouping, feed } = this.engine;
    // In a batch, keys are read before values, so a group may exist before its
    // items are added.
    if (grouping.states.isChanging || feed.isInBatch) refuseReentry(action);
    return this.engine;
  }

  /** Runs `work`, and updates `count`, which a reactive proxy watches. */
  private change(
    work: (engine: Engine<T, KeyFor<T, K, N>, SpecResult<P, T>>) => void,
  ): this {
    const { engine } = this;
    engine.feed.lock();
    try {
      work(engine);
    } finally {
      engine.feed.unlock();
      this.count = engine.feed.index;
    }
    return this;
  }
}

/** Merges a plain state, and returns its count of items. */
function mergePlain<T, K>(
  grouping: Grouping<T, K, unknown>,
  state: AggregatorState<K>,
): number {
  checkState(MERGE, grouping.plan, state);
  mergeGroups(grouping, withClasses(grouping.plan, state));
  return state.count;
}

/** Merges the bytes of a state, and returns its count of items. */
function mergeBytes<T, K>(
  grouping: Grouping<T, K, unknown>,
  bytes: Uint8Array,
): number {
  const { plan, states } = grouping;
  const reader = new StateReader(MERGE, bytes);
  const { head } = reader;
  if (head.stream !== undefined) {
    const rule = "expected the bytes of an Aggregator, and not of a stream";
    refuse(MERGE, rule, head.stream);
  }
  checkHead(MERGE, plan, head);
  mergePages(grouping, reader.readPaged(plan, states.folds) as PagedGroups<K>);
  return head.count;
}
