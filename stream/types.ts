import type { Accumulator, SpecFor } from "../internal/fold/types.ts";
import type { NameOf } from "../internal/names.ts";
import type { Batch, KeyOptions, Unbatched } from "../internal/types.ts";

/**
 * What a transform takes: its items `T`, or batches of them if `B` is true. The
 * first branch is never chosen, but lets `pipeThrough` supply the chunk type
 * `C`, so that callbacks need no annotation.
 * @internal
 */
export type Input<C, T, B> = [C] extends [never] ? C
  : NoInfer<true extends B ? Batch<T> : T>;

/**
 * The spec `P` of a transform. The other members match nothing. Where no
 * callback has fixed `T`, they give a spec the item type by way of the chunks.
 * @internal
 */
export type StreamSpec<C, B, T, P> =
  | SpecFor<T, P>
  | NoInfer<Accumulator<Unbatched<C, B>, never>>
  | NoInfer<{ [name: string]: Accumulator<Unbatched<C, B>, never> }>;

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

/** How much the branches of a stream may hold. */
export interface BufferOption {
  /** The most items that all branches hold together. The default is 100,000. */
  maxBuffered?: number;
}

/** The options of `WindowStream`. Durations are in milliseconds. */
export interface WindowOptions<T, K, B extends boolean = boolean>
  extends KeyOptions<K, B> {
  /** When an item happened, in milliseconds or as a Date. */
  time:
    | ((item: T, index: number) => number | bigint | Date)
    | NoInfer<NameOf<T, number | bigint | Date>>;
  /** The length of each window. */
  size: number;
  /** The time from one window's start to the next. The default is `size`. */
  slide?: number;
  /** How long a window stays open after its end. The default is 0. */
  lateness?: number;
  /**
   * Takes an item whose windows have all closed. Without it, such an item
   * errors the stream. A promise that it returns is awaited.
   */
  onLate?: (item: T) => unknown;
}

/** The result for one key in the window `[start, end)`. */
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
