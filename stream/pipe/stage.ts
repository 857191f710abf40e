// What a transform asks of the part that does its work.
import type { Fields } from "../../internal/fold/definition.ts";
import type { Sink } from "../../internal/source/sink.ts";
import type { LazyGroups } from "../../internal/state/groups.ts";

/** A sink that may send chunks as it goes, and gives the rest as its result. */
export interface Stage<T, O> extends Sink<T, Iterable<O>> {
  /** Present if it emits at intervals. */
  readonly periodic?: Periodic<O>;
  /** Present if a wait for input can make output due. */
  readonly idle?: Idle<O>;
  /** Present if it can be saved and resumed. */
  readonly memory?: Checkpointable<T>;
}

/** Output that is due `interval` milliseconds after the first change. */
export interface Periodic<O> {
  readonly interval: number;
  hasChanges(): boolean;
  flush(): Iterable<O>;
}

/** Output that is due once no item has come for long enough. */
export interface Idle<O> {
  /** Changes whenever an item comes that starts the wait anew. */
  arrivals(): number;
  /** How many more milliseconds without an item make output due. */
  nextWait(): number;
  /** That wait is over. Gives the output. */
  expire(): Iterable<O>;
}

/** What a stage holds between chunks, as plain data. */
export interface Contents {
  groups: LazyGroups;
  /** All that is not a key or an accumulator's state. */
  progress: Record<string, unknown>;
}

/** How a stage is saved and resumed. */
export interface Checkpointable<T> {
  readonly plan: Fields<T>;
  /** Names the stage and its settings. Checkpoints carry it, so it never changes. */
  readonly signature: string;
  /** The result may share parts with the stage. */
  save(): Contents;
  /**
   * Fills a new stage with what another held after `count` items. The groups
   * are checked as they are read, and `progress` has not been checked.
   */
  load(contents: Contents, count: number): void;
}
