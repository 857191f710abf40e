// Frames: as in SQL, a frame is the items that one running result covers.
import { checkLimit, refuse } from "../../internal/checks.ts";
import { checkDuration } from "../../internal/duration.ts";
import { type Instant, later } from "../../internal/instant.ts";
import type { NameOf } from "../../internal/names.ts";
import type { OptionRules } from "../../internal/options.ts";
import { withCapacity } from "../../internal/capacity.ts";
import type { Block } from "../../internal/source/block.ts";
import { KEYED } from "../../internal/source/option_rules.ts";
import {
  type Selector,
  valueSelector,
  withRole,
} from "../../internal/source/selector.ts";
import { TimeReader } from "../../internal/source/times.ts";
import type { Callback, KeyOptions } from "../../internal/types.ts";

/** The options of `running` and `RunningStream`. */
export const RUNNING: OptionRules = {
  ...KEYED,
  last: true,
  time: true,
  within: true,
  where: "each item has a result: use filtered in the spec, or filter first",
  sort: "rows come in the order of the source",
};

/**
 * The options of `running` and `RunningStream`. By default a result covers all
 * the items of the group so far.
 */
export interface RunningOptions<T, K = unknown, B extends boolean = boolean>
  extends KeyOptions<K, B> {
  /** Limits each result to the last `last` items of the group. */
  last?: number;
  /** When an item happened, in milliseconds or as a Date. It goes with `within`. */
  time?:
    | Callback<T, number | bigint | Date | null>
    | NoInfer<NameOf<T, number | bigint | Date | null>>;
  /**
   * Limits each result to the items of the group whose time lies in
   * `(t - within, t]`, where `t` is the current item's. A time that decreases
   * within a group is a `RangeError`.
   */
  within?: number;
}

/** Follows the frame of each group, which always ends with its latest item. */
export interface Frames<T> {
  readonly selectors: Selector<T>[];
  /** Whether items ever leave a frame. */
  readonly slides: boolean;
  /** Reads the times of `block`, if needed, and cuts it short at a bad item. */
  read(block: Block<T>): void;
  /**
   * Call after `read`. Adds the items, and returns the length of each one's
   * frame.
   */
  advance(block: Block<T>, ids: Int32Array, size: number): Int32Array;
}

/** The frames that `options` ask for, checked. */
export function framesFor<T>(
  action: string,
  options: RunningOptions<T>,
): Frames<T> {
  const { last, time, within } = options;
  if (last !== undefined && within !== undefined) {
    refuse(action, "last cannot be given together with within", last);
  }
  if (within !== undefined) {
    checkDuration(action, "within", within);
    if (time === undefined) {
      refuse(action, "within needs the option time", time);
    }
    return new TimeFrames(
      withRole(valueSelector(action, time), "time"),
      within,
    );
  }
  if (time !== undefined) {
    refuse(action, "time needs the option within", within);
  }
  if (last !== undefined) checkLimit(action, "last", last);
  return new CountFrames(last ?? Infinity);
}

class CountFrames<T> implements Frames<T> {
  readonly selectors: Selector<T>[] = [];
  readonly slides: boolean;
  readonly #most: number;
  /** How many items the frame of each group has. */
  #held: Int32Array = new Int32Array(1);
  #lengths: Int32Array = new Int32Array(1);

  constructor(last: number) {
    this.slides = last < Infinity;
    this.#most = Math.min(last, 2 ** 31 - 1);
  }

  read(): void {}

  advance({ count }: Block<T>, ids: Int32Array, size: number): Int32Array {
    const held = this.#held = withCapacity(this.#held, size);
    const lengths = this.#lengths = withCapacity(this.#lengths, count);
    const most = this.#most;
    for (let i = 0; i < count; i++) {
      const id = ids[i];
      if (held[id] < most) held[id]++;
      lengths[i] = held[id];
    }
    return lengths;
  }
}

/** The times of a group, of which those from `first` on are in its frame. */
interface Timeline {
  times: Instant[];
  first: number;
}

/** The frames of the option `within`. */
export class TimeFrames<T> implements Frames<T> {
  readonly selectors: Selector<T>[];
  readonly slides = true;
  /** The time of each item of the current block. */
  times: ArrayLike<Instant> = [];
  readonly #within: number;
  readonly #reader: TimeReader<T>;
  readonly #timelines: (Timeline | undefined)[] = [];
  #lengths: Int32Array = new Int32Array(1);

  constructor(time: Selector<T>, within: number) {
    this.selectors = [time];
    this.#within = within;
    this.#reader = new TimeReader(time);
  }

  read(block: Block<T>): void {
    this.times = this.#reader.read(block).times;
  }

  advance(block: Block<T>, ids: Int32Array): Int32Array {
    const lengths = this.#lengths = withCapacity(this.#lengths, block.count);
    block.each((i) => {
      const timeline = this.#timelines[ids[i]] ??= { times: [], first: 0 };
      lengths[i] = this.#extend(timeline, this.times[i], block.indexAt(i));
    });
    return lengths;
  }

  /** The time by which all the items of a group have left its frame. */
  expiryOf(id: number): Instant {
    const { times } = this.#timelines[id]!;
    return later(times[times.length - 1], this.#within);
  }

  /** Takes all the items out of a group. */
  forget(id: number): void {
    this.#timelines[id] = undefined;
  }

  #extend(timeline: Timeline, time: Instant, index: number): number {
    const { times } = timeline;
    if (times.length > 0 && time < times[times.length - 1]) {
      const rule = "its time must not be before that of the last item of its " +
        `group, ${times[times.length - 1]} (sort the items by time first)`;
      refuse(`place item ${index}`, rule, time, RangeError);
    }
    times.push(time);
    let { first } = timeline;
    // The first test matters if `within` is so small that adding it rounds
    // away.
    while (times[first] < time && later(times[first], this.#within) <= time) {
      first++;
    }
    if (first > times.length / 2) {
      times.splice(0, first);
      first = 0;
    }
    timeline.first = first;
    return times.length - first;
  }
}
