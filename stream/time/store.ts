// The interface between `EventTime` and the windows or sessions that it closes.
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

/**
 * Early results: those of the open groups that changed since the last `flush`.
 */
export interface EarlyResults<O> {
  hasChanges(): boolean;
  flush(): Iterable<O>;
}

/** The open windows or sessions of a stream. */
export interface WindowStore<T, K, R> {
  /** Names the kind and the settings, for checkpoints. */
  readonly signature: string;
  /** Says, in an error, what had closed before a late item came. */
  readonly closed: string;
  /** How many partials or sessions are open. It bounds the keys in use. */
  readonly size: number;
  /** Present if the store gives early results. */
  readonly early?: EarlyResults<Windowed<K, R>>;
  /** The watermark at which output is next due. */
  nextDue(): Instant;
  /** Throws if `time` is too large to be placed. */
  check(time: Instant, index: number): void;
  /** Advances the watermark to `now`. */
  advance(now: Instant): void;
  /** Emits and frees what is due by the watermark `now`. */
  flush(now: Instant): Iterable<Windowed<K, R>>;
  /**
   * Whether item `i`, at `time`, is late: it has no open window or session to
   * join.
   */
  isLate(time: Instant, i: number): boolean;
  /**
   * Adds item `from`, which is on time, and the items after it. Stops before
   * one that may be late or early or may close something, and returns where it
   * stopped.
   */
  take(arrivals: Arrivals<T>, from: number): number;
  renumber(idFor: Renumber): void;
  save(): Contents;
  /**
   * Call after `advance` to the checkpoint's watermark. `latest` is the largest
   * time of an item before the checkpoint.
   */
  load(contents: Contents, latest: Instant): void;
}
