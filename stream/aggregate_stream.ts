import type { Spec, SpecFor, SpecResult } from "../iter/accumulators/types.ts";
import type { Callback, Unbatched } from "../iter/types.ts";
import { aggregating } from "./_emit.ts";
import type { EmitOptions, Input } from "./types.ts";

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
> {
  /** Takes the items, or arrays of them if `batched`. */
  readonly writable: WritableStream<Input<C, T, B>>;
  /** Gives each key with its result. */
  readonly readable: ReadableStream<[key: Awaited<K>, result: SpecResult<P>]>;

  /** Checks its arguments, and throws if one is bad. */
  constructor(
    key: Callback<T, K>,
    spec: SpecFor<T, P>,
    options?: EmitOptions<Awaited<K>, B>,
  ) {
    const sides = aggregating<Input<C, T, B>, T, K, SpecResult<P>>(
      key,
      spec,
      options,
    );
    this.writable = sides.writable;
    this.readable = sides.readable;
  }
}
