import { count } from "../iter/accumulators/count.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
import type { Callback, Unbatched } from "../internal/types.ts";
import { aggregating } from "./_emit.ts";
import { RESUMABLE } from "./_option_rules.ts";
import { asNative } from "./pipe/native.ts";
import { transform } from "./pipe/transform.ts";
import type {
  AggregateStreamOptions,
  CheckpointFormat,
  DeriveHint,
  InputChunk,
  Restartable,
  StreamState,
  StreamWhere,
} from "./types.ts";

/**
 * Counts the items of a stream under each key, and emits `[key, count]`.
 *
 * @example
 * ```ts
 * import { CountByStream } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const runs = ReadableStream.from([..."aabaa"])
 *   .pipeThrough(new CountByStream((letter) => letter, { emit: "run" }));
 * assertEquals(await Array.fromAsync(runs), [["a", 2], ["b", 1], ["a", 2]]);
 * ```
 */
export class CountByStream<
  C,
  const K,
  B extends boolean = false,
  T = Unbatched<C, B>,
  const N extends Names<T> = never,
  F extends CheckpointFormat = undefined,
> {
  /** Takes the items, or batches of them if `batched`. */
  readonly writable: WritableStream<InputChunk<C, T, B>>;
  /** Gives each key with its count. */
  readonly readable: ReadableStream<
    [key: Awaited<KeyFor<T, K, N>>, count: number]
  >;
  /**
   * Stops taking input, emits what is due, and ends the output without emitting
   * the open groups. Calls `checkpoint.save`, and returns the state for
   * `resume`.
   */
  readonly suspend: () => Promise<StreamState>;

  /** Checks its arguments, and throws if one is bad. */
  constructor(
    key: Callback<T, K> | Spelt<N> | DeriveHint<C, B>,
    options?:
      & Restartable<AggregateStreamOptions<Awaited<KeyFor<T, K, N>>, B>, F>
      & StreamWhere<C, B, T>,
  ) {
    type Output = [Awaited<KeyFor<T, K, N>>, number];
    const sides = transform<InputChunk<C, T, B>, T, Output>(
      "group a stream",
      RESUMABLE,
      key,
      options,
      (key, outlet) => aggregating(key, count<T>(), outlet, options),
    );
    this.writable = sides.writable;
    this.readable = sides.readable;
    this.suspend = sides.suspend;
    return asNative(this);
  }
}
