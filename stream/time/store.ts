// What event time asks of the windows or sessions that it closes.
import type { Block } from "../../internal/source/block.ts";
import type { Instant } from "../../internal/instant.ts";
import type { Contents } from "../pipe/stage.ts";
import type { Windowed } from "../types.ts";
import type { Renumber } from "../../internal/keys/live_keys.ts";
import type { Times } from "../../internal/source/times.ts";

/** A block whose keys and times have been read. */
export interface Arrivals<T> extends Times {
  block: Block<T>;
  /** A time after this is too far ahead of the clock. */
  horizon: number;
}

/** The results of the open groups that have changed since they were last given. */
export interface Early<O> {
  hasChanges(): boolean;
  flush(): Iterable<O>;
}

/** The open windows or sessions of a stream. */
export interface WindowStore<T, K, R> {
  /** Names the kind and the settings, for checkpoints. */
  readonly signature: string;
  /** Says, in an error, what had closed before a late item came. */
  readonly closed: string;
  /** How many states it holds, which bounds the keys that are in use. */
  readonly size: number;
  /** Present if it gives early results. */
  readonly early?: Early<Windowed<K, R>>;
  /** The event time at which output is next due. */
  nextDue(): Instant;
  /** Throws if `time` is too large to be placed. */
  check(time: Instant, index: number): void;
  /** Tells it the event time. */
  advance(now: Instant): void;
  /** Emits and frees what is due by the event time `now`. */
  flush(now: Instant): Iterable<Windowed<K, R>>;
  /** Whether item `i`, which has this time, has nowhere left to go. */
  isLate(time: Instant, i: number): boolean;
  /**
   * Adds item `from`, which is on time, and those after it up to one that may be
   * late or early or close something. Gives the place of that one.
   */
  take(arrivals: Arrivals<T>, from: number): number;
  renumber(idFor: Renumber): void;
  save(): Contents;
  /**
   * Follows an `advance` to the event time of the checkpoint. `latest` is the
   * largest time of an item before it.
   */
  load(contents: Contents, latest: Instant): void;
}
