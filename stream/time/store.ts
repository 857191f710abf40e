// What event time asks of the windows or sessions that it closes.
import { Block } from "../../internal/source/block.ts";
import type { Instant } from "../../internal/instant.ts";
import type { Contents } from "../pipe/stage.ts";
import type { Windowed } from "../types.ts";
import type { Renumber } from "./live_keys.ts";
import type { Times } from "./times.ts";

/** A block whose keys and times have been read. */
export interface Arrivals<T> extends Times {
  block: Block<T>;
  /** A time after this is too far ahead of the clock. */
  horizon: number;
}

/** The open windows or sessions of a stream. */
export interface Store<T, K, R> {
  /** Names the kind and the settings, for checkpoints. */
  readonly signature: string;
  /** Says, in an error, what had closed before a late item came. */
  readonly closed: string;
  /** How many groups are open. */
  readonly size: number;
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
  /** Follows an `advance` to the event time of the checkpoint. */
  load(contents: Contents): void;
}

/** The items of `block` from `from` up to `to`, as a batch of their own. */
export function partOf<T>(block: Block<T>, from: number, to: number): Block<T> {
  if (from === 0 && to === block.count && block.endsBatch) return block;
  const part = new Block(block.key, false);
  part.batch = block.batch;
  part.table = block.table;
  part.items = block.items;
  part.from = block.from + from;
  part.index = block.index + from;
  // So folds let go of the batch now: its last items may never reach them.
  part.length = block.from + to;
  part.open(to - from);
  return part;
}

/** Cuts `block` short where its `part` was. */
export function passFailure<T>(part: Block<T>, block: Block<T>): void {
  if (!part.failure) return;
  block.fail(part.index - block.index + part.count, part.failure.error);
}
