import type { Bytes } from "../internal/state/bytes/frame.ts";
import type { Accumulator, SpecFor } from "../internal/fold/types.ts";
import type { NameOf, Predicate } from "../internal/names.ts";
import type {
  CalendarOptions,
  StepOptions,
} from "../internal/time/calendar.ts";
import type { CalendarUnit, PeriodUnit } from "../internal/time/periods.ts";
import type { Batch, KeyOptions, Unbatched } from "../internal/types.ts";

/**
 * What a transform takes: its items `T`, or batches of them if `B` is true. The
 * first branch is never chosen, but lets `pipeThrough` supply the chunk type
 * `C`, so that callbacks need no annotation.
 * @internal
 */
export type InputChunk<C, T, B> = [C] extends [never] ? C
  : NoInfer<true extends B ? Batch<T> : T>;

/**
 * The spec `P` of a transform. The other members of the union match nothing.
 * Where no callback has fixed `T`, they let a spec infer its item type from the
 * chunk type.
 * @internal
 */
export type StreamSpec<C, B, T, P> =
  | SpecFor<T, P>
  | NoInfer<Accumulator<Unbatched<C, B>, never>>
  | NoInfer<{ [name: string]: Accumulator<Unbatched<C, B>, never> }>;

/**
 * Matches no callback that returns, but lets a `derive` infer its item type
 * from the chunk type. The generic signature keeps it from contextually typing
 * a plain callback.
 * @internal
 */
export type DeriveHint<C, B> = NoInfer<{
  <X>(unused: X): never;
  (item: Unbatched<C, B>): never;
}>;

/**
 * Adds `DeriveHint` to the `time` option, without narrowing what it accepts.
 * @internal
 */
export interface TimeHint<C, B> {
  time: NonNullable<unknown> | DeriveHint<C, B>;
}

/**
 * The `where` option of a transform.
 * @internal
 */
export interface StreamWhere<C, B, T> {
  /** Items that fail this are skipped. They still count in `index`. */
  where?: NoInfer<Predicate<T>> | DeriveHint<C, B>;
}

/**
 * When groups are emitted.
 *
 * - `"end"`: all of them, when the input ends.
 * - `"run"`: each run of equal keys, as soon as the key changes.
 * - `{ every: n }`: after each `n` items and at the end, the running result of
 *   each group that changed.
 */
export type Emit = "end" | "run" | { every: number };

/** The options of the transforms that emit `[key, result]`. */
export interface EmitOptions<K, B extends boolean = boolean>
  extends KeyOptions<K, B> {
  /** When groups are emitted. The default is `"end"`. */
  emit?: Emit;
}

/**
 * A checkpoint of a stream. To store it as text, use `encodeState`, not JSON.
 */
export interface StreamState {
  /** The version of this format. */
  version: 1;
  /** Names the kind of stream and its settings. */
  stream: string;
  /** Names the accumulators and their settings. */
  spec: string;
  /**
   * How many items were consumed. Feed a resumed stream the items after them.
   */
  count: number;
  /** The keys of the open groups and, for each accumulator, their states. */
  groups: { keys: unknown[]; states: unknown[][] };
  /** Everything else that the stream needs to resume. */
  progress: Record<string, unknown>;
}

/** When and how a stream saves its state. */
export interface Checkpoint {
  /** How many more items must arrive before the next checkpoint. */
  every: number;
  /**
   * Stores a state. It is called and awaited between chunks, after the reader
   * has handled every result so far and asked for more.
   */
  save: (state: StreamState) => unknown;
}

/** The options of the transforms that can carry on after a restart. */
export interface CheckpointOptions {
  /** Saves the state of the stream as it goes. */
  checkpoint?: Checkpoint;
  /** A state that `checkpoint.save` was given, to carry on from. */
  resume?: StreamState;
}

/** A checkpoint that is saved by the clock, as well as or instead of by count. */
export interface IntervalCheckpoint extends Partial<Checkpoint> {
  /** Saves this many milliseconds after the first unsaved item, even if no more come. */
  interval: number;
  /** Stores a state, as {@linkcode Checkpoint.save} does. */
  save: Checkpoint["save"];
}

/** What `checkpoint.save` is given: bytes, or by default a plain state. */
export type CheckpointFormat = "bytes" | undefined;

/** How checkpoints of the format `F` are stored. */
export interface CheckpointSaving<F extends CheckpointFormat> {
  /** `"bytes"` asks for compact bytes, which take any number of groups. */
  format?: F;
  /**
   * Stores a state, as {@linkcode Checkpoint.save} does. Bytes come with the
   * `count` of their items. A resumed stream is fed the items after those.
   */
  save: (
    ...saved: F extends "bytes" ? [bytes: Bytes, count: number]
      : [state: StreamState]
  ) => unknown;
}

/** `CheckpointOptions`, with every form of `checkpoint`. */
export interface RestartOptions<F extends CheckpointFormat = undefined> {
  /** Saves the state of the stream as it goes. */
  checkpoint?:
    & (Omit<Checkpoint, "save"> | Omit<IntervalCheckpoint, "save">)
    & CheckpointSaving<F>;
  /** A state that `checkpoint.save` or `suspend` gave, or its bytes, to carry on from. */
  resume?: StreamState | Uint8Array;
}

/** The options `O` of a transform, with every form of `checkpoint`. */
export type Restartable<O, F extends CheckpointFormat = undefined> =
  & Omit<O, keyof RestartOptions>
  & RestartOptions<F>;

/** The options of `AggregateStream` and `CountByStream`. */
export interface AggregateStreamOptions<K, B extends boolean = boolean>
  extends KeyOptions<K, B>, CheckpointOptions {
  /**
   * When groups are emitted. The default is `"end"`. `{ interval: ms }` gives the
   * groups that changed, at most that often, even if no more input comes.
   */
  emit?: Emit | { interval: number };
}

/** How much the branches of a stream may hold. */
export interface BufferOption {
  /** The most items that all branches hold together. The default is 100,000. */
  maxBuffered?: number;
}

/** The options that windows and sessions share. Durations are in milliseconds. */
export interface EventTimeOptions<T, K, B extends boolean = boolean>
  extends KeyOptions<K, B>, CheckpointOptions {
  /** When an item happened, in milliseconds or as a Date. */
  time:
    | ((item: T, index: number) => number | bigint | Date)
    | NoInfer<NameOf<T, number | bigint | Date>>;
  /** How long a window or a session stays open after its end. The default is 0. */
  lateness?: number;
  /**
   * Receives a late item, whose windows or session have closed. Without
   * `onLate`, such an item errors the stream. A promise that it returns is
   * awaited.
   */
  onLate?: (item: T) => unknown;
  /**
   * Once the stream has waited this long for input, event time (the watermark)
   * is the largest time seen plus the time waited. By default only items
   * advance it.
   */
  idle?: number;
  /** How far past the clock the time of an item may be. The default is no limit. */
  maxAhead?: number;
  /**
   * Receives an item that is further ahead than `maxAhead`. Without `onEarly`,
   * such an item errors the stream. A promise that it returns is awaited.
   */
  onEarly?: (item: T) => unknown;
}

/** The options of `WindowStream` for windows of a fixed size. */
export interface WindowOptions<T, K, B extends boolean = boolean>
  extends EventTimeOptions<T, K, B> {
  /** The length of each window. */
  size: number;
  /** The time from one window's start to the next. The default is `size`. */
  slide?: number;
  /** Windows start at this time plus a multiple of `slide`. The default is 0. */
  offset?: number;
}

/** The options of `WindowStream` for windows that follow a calendar. */
export interface CalendarWindowOptions<T, K, B extends boolean = boolean>
  extends EventTimeOptions<T, K, B>, CalendarOptions {
  /** What each window is. */
  size: CalendarUnit;
}

/** `CalendarWindowOptions`, with seconds, minutes and `step` too. */
export interface PeriodWindowOptions<T, K, B extends boolean = boolean>
  extends EventTimeOptions<T, K, B>, StepOptions {
  /** The calendar unit. Each window is `step` of these long. */
  size: PeriodUnit;
}

/** The options of `SessionStream`. */
export interface SessionOptions<T, K, B extends boolean = boolean>
  extends EventTimeOptions<T, K, B> {
  /** Items of a key that lie less than this apart are in one session. */
  gap: number;
}

/** The result for one key in the window or session `[start, end)`. */
export interface Windowed<K, R> {
  /** The first instant in the window, in milliseconds. */
  start: number;
  /** The first instant after the window, in milliseconds. */
  end: number;
  /** The key of the group. */
  key: K;
  /** The result of the spec. */
  value: R;
}

/**
 * When a `WindowStream` gives early results, for the open windows that changed:
 * after each `every` items, or `interval` milliseconds after the first change.
 */
export type EarlyEmit = { every: number } | { interval: number };

/**
 * What `WindowStream` takes as `emit`. It includes all of `Emit`, so that
 * transforms can share a record of options.
 * @internal
 */
export type WindowEmit = EarlyEmit | Emit | undefined;

/** The option of `WindowStream` that asks for early results. */
export interface EarlyOption<E extends WindowEmit = EarlyEmit> {
  /** When open windows are emitted. The default is `"end"`: only as each closes. */
  emit?: E;
}

/** What a `WindowStream` emits if it has `emit`. */
export interface WindowUpdate<K, R> extends Windowed<K, R> {
  /**
   * Whether the window has closed. Each key of a window has one final update.
   */
  final: boolean;
}

/**
 * What a `WindowStream` emits, where `E` is its `emit` option.
 * @internal
 */
export type WindowOutput<K, R, E> = [E] extends [EarlyEmit] ? WindowUpdate<K, R>
  : Windowed<K, R>;
