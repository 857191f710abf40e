import { Plan } from "../internal/fold/plan.ts";
import type { Spec, SpecFor } from "../internal/fold/types.ts";
import { keySelector } from "../internal/keys/key_selector.ts";
import type {
  ClassWhere,
  KeyFor,
  NameOf,
  Names,
  NamesFor,
  Spelt,
} from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import { AGGREGATED } from "../internal/source/option_rules.ts";
import { PushFeed, refuseReentry } from "../internal/source/push_feed.ts";
import { sourceOptions } from "../internal/source/read.ts";
import { valueSelector } from "../internal/source/selector.ts";
import type {
  Batch,
  Callback,
  KeyOptions,
  SyncSource,
} from "../internal/types.ts";
import type { SpecResult } from "./spec_result.ts";
import { Recent, type RecentState } from "./recent/recent.ts";
import { RecentSpan } from "./recent/span.ts";
import type { KeyMap } from "./key_map.ts";

const OPTIONS: OptionRules = {
  ...AGGREGATED,
  size: true,
  slide: true,
  step: "slide",
  time: true,
  clock: true,
  offset: "slides start at multiples of slide",
  resume: "call merge with the state",
};

export type { RecentState };

/** The options of {@linkcode RecentAggregator}. Durations are in milliseconds. */
export interface RecentOptions<T, K, B extends boolean = boolean>
  extends KeyOptions<K, B>, ClassWhere<T> {
  /** How far back results reach. It is a multiple of `slide`. */
  size: number;
  /** How much time expires at once. */
  slide: number;
  /** When an item happened. By default that is when it is added. */
  time?:
    | Callback<T, number | bigint | Date>
    | NoInfer<NameOf<T, number | bigint | Date>>;
  /** Gives the present time. The default is `Date.now`. */
  clock?: () => number;
}

/** What a `RecentAggregator` works with. */
interface Engine<T, K, R> {
  recent: Recent<T, K, R>;
  feed: PushFeed<T>;
}

const ACTION = "aggregate recent items";

/**
 * An `Aggregator` over a sliding window of recent time. Results cover the last
 * `size / slide` slides, up to the one that contains the current time. Older
 * items are forgotten, and so is a key that has no newer ones. It sets no
 * timer.
 *
 * @example
 * ```ts
 * import { count, RecentAggregator } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * let now = 0;
 * const hits = new RecentAggregator((path: string) => path, count(), {
 *   size: 60_000,
 *   slide: 10_000,
 *   clock: () => now,
 * });
 * hits.add("/").add("/about");
 * now = 30_000;
 * assertEquals(hits.add("/").get("/"), 2);
 * now = 60_000;
 * assertEquals([...hits.result()], [["/", 1]]);
 * ```
 */
export class RecentAggregator<
  T,
  const K,
  P extends Spec<T>,
  B extends boolean = false,
  const N extends Names<T> = never,
> {
  // As in `Aggregator`, these are not #private, so that it works behind a Proxy.
  private readonly engine: Engine<T, KeyFor<T, K, N>, SpecResult<P, T>>;
  private count = 0;

  /** Makes an aggregator with no items. `batched` applies to `addAll`. */
  constructor(
    key: Callback<T, K> | Spelt<N> | NoInfer<NamesFor<T, K>>,
    spec: SpecFor<T, P>,
    options: RecentOptions<T, KeyFor<T, K, N>, B>,
  ) {
    const checked = sourceOptions<typeof options>(ACTION, OPTIONS, options);
    const { thisArg, time } = checked;
    const recent = new Recent(
      keySelector<T>(ACTION, key, thisArg),
      time === undefined ? undefined : valueSelector<T>(ACTION, time),
      new Plan<T, SpecResult<P, T>>(spec),
      new RecentSpan(ACTION, checked),
      checked,
    );
    const feed = new PushFeed(ACTION, recent, checked);
    this.engine = Object.freeze({ recent, feed });
  }

  /**
   * Adds one item. It ignores one that is older than the span, and refuses one
   * that is more than a slide ahead of the clock.
   */
  add(item: T): this {
    return this.change(({ feed }) => feed.write(item, false));
  }

  /** Adds a sync source. If an item is refused, those before it stay added. */
  addAll(source: SyncSource<true extends B ? Batch<T> : T>): this {
    return this.change(({ feed }) => feed.writeAll(source));
  }

  /** The result for one key, if it has an item in the span. It reads no other key. */
  get(key: KeyFor<T, K, N>): SpecResult<P, T> | undefined {
    return this.read("get a result").get(key);
  }

  /** The result for each key that has an item in the span. */
  result(): KeyMap<KeyFor<T, K, N>, SpecResult<P, T>> {
    return this.read("get the result").results();
  }

  /** A snapshot that shares nothing with this aggregator. */
  state(): RecentState<KeyFor<T, K, N>> {
    return this.read("copy a state").state(this.engine.feed.index);
  }

  /** Merges a state slide by slide, skipping the slides that have expired. */
  merge(state: RecentState<KeyFor<T, K, N>>): this {
    return this.change(({ recent, feed }) => {
      recent.merge(state);
      feed.index += state.count;
    });
  }

  /** Returns the `Recent`, or throws if a callback reads during a change. */
  private read(action: string): Recent<T, KeyFor<T, K, N>, SpecResult<P, T>> {
    void this.count; // Lets a reactive proxy track this dependency.
    const { recent } = this.engine;
    if (recent.isChanging) refuseReentry(action);
    return recent;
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
