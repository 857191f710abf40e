// The interface between a transform and the stage that does its work.
import type { Fields } from "../../internal/fold/definition.ts";
import type { Sink } from "../../internal/source/sink.ts";
import type { LazyGroups } from "../../internal/state/groups.ts";

/** A sink that may send chunks as it goes, and gives the rest as its result. */
export interface Stage<T, O> extends Sink<T, Iterable<O>> {
  /** Present if the stage emits at intervals. */
  readonly periodic?: Periodic<O>;
  /** Present if a wait for input can make output due. */
  readonly idle?: Idle<O>;
  /** Present if the stage can be saved and resumed. */
  readonly checkpointable?: Checkpointable<T>;
}

/** Output that is due `interval` milliseconds after the first change. */
export interface Periodic<O> {
  readonly interval: number;
  hasChanges(): boolean;
  flush(): Iterable<O>;
}

/** Output that is due once no item has come for long enough. */
export interface Idle<O> {
  /** A counter that changes whenever an item restarts the wait. */
  arrivalCount(): number;
  /** How many more milliseconds without an item make output due. */
  nextWait(): number;
  /** Called when `nextWait()` has elapsed. Returns the output that is due. */
  expire(): Iterable<O>;
}

/** What a stage holds between chunks, as plain data. */
export interface Contents {
  groups: LazyGroups;
  /** Everything other than the keys and the accumulators' states. */
  progress: Record<string, unknown>;
}

/** How a stage is saved and resumed. */
export interface Checkpointable<T> {
  readonly plan: Fields<T>;
  /**
   * Names the stage and its settings. Checkpoints store it, so it must never
   * change.
   */
  readonly signature: string;
  /** The result may share parts with the stage. */
  save(): Contents;
  /**
   * Loads a new stage with the contents saved after `count` items. The groups
   * are checked as they are read, but `load` must check `progress` itself.
   */
  load(contents: Contents, count: number): void;
}
