import type { Spec } from "../internal/fold/types.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
import type { Callback, Unbatched } from "../internal/types.ts";
import type { SpecResult } from "../iter/spec_result.ts";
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
  StreamSpec,
  StreamState,
  StreamWhere,
} from "./types.ts";

/**
 * Runs accumulators over each group of a stream, and emits `[key, result]`. It
 * holds their states and never the items.
 *
 * @example
 * ```ts
 * import { AggregateStream, count } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const initials = ReadableStream.from(["ant", "bee", "ape"])
 *   .pipeThrough(new AggregateStream((word) => word[0], { words: count() }));
 * assertEquals(await Array.fromAsync(initials), [
 *   ["a", { words: 2 }],
 *   ["b", { words: 1 }],
 * ]);
 * ```
 */
export class AggregateStream<
  C,
  const K,
  P extends Spec<T>,
  B extends boolean = false,
  T = Unbatched<C, B>,
  const N extends Names<T> = never,
  F extends CheckpointFormat = undefined,
> {
  /** Takes the items, or batches of them if `batched`. */
  readonly writable: WritableStream<InputChunk<C, T, B>>;
  /** Gives each key with its result. */
  readonly readable: ReadableStream<
    [key: Awaited<KeyFor<T, K, N>>, result: SpecResult<P, T>]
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
    spec: StreamSpec<C, B, T, P>,
    options?:
      & Restartable<AggregateStreamOptions<Awaited<KeyFor<T, K, N>>, B>, F>
      & StreamWhere<C, B, T>,
  ) {
    type Output = [Awaited<KeyFor<T, K, N>>, SpecResult<P, T>];
    const sides = transform<InputChunk<C, T, B>, T, Output>(
      "group a stream",
      RESUMABLE,
      key,
      options,
      (key, outlet) => aggregating(key, spec as Spec<T>, outlet, options),
    );
    this.writable = sides.writable;
    this.readable = sides.readable;
    this.suspend = sides.suspend;
    return asNative(this);
  }
}
