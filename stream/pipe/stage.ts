// What a transform asks of the part that does its work.
import type { Fields } from "../../internal/fold/definition.ts";
import type { Sink } from "../../internal/source/sink.ts";
import type { Groups } from "../../internal/state/groups.ts";

/** A sink that may send chunks as it goes, and gives the rest as its result. */
export interface Stage<T, O> extends Sink<T, Iterable<O>> {
  /** Present if output can fall due while no input comes. */
  readonly timing?: Timing<O>;
  /** Present if it can be saved and resumed. */
  readonly memory?: Memory<T>;
}

/** How a stage follows the clock. Times are those of `Date.now()`. */
export interface Timing<O> {
  /** The stream begins to wait for input. Gives the time at which to stop. */
  beginWait(now: number): number;
  /** That time has come, or input has. Gives the output that is due, if any. */
  endWait(now: number): Iterable<O> | undefined;
}

/** What a stage holds between chunks, as plain data. */
export interface Contents {
  groups: Groups;
  /** All that is not a key or an accumulator's state. */
  progress: Record<string, unknown>;
}

/** How a stage is saved and resumed. */
export interface Memory<T> {
  readonly plan: Fields<T>;
  /** Names the stage and its settings. Checkpoints carry it, so it never changes. */
  readonly signature: string;
  /** The result may share parts with the stage. */
  save(): Contents;
  /** Fills a new stage. The groups have been checked, and `progress` has not. */
  load(contents: Contents): void;
}
