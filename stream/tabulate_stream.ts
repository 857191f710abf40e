import { frequencySink } from "../internal/fold/counts.ts";
import { KEYED } from "../internal/source/option_rules.ts";
import { itself } from "../internal/source/selector.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
import type {
  Callback,
  Frequency,
  KeyOptions,
  Unbatched,
} from "../internal/types.ts";
import { asNative } from "./pipe/native.ts";
import { transform } from "./pipe/transform.ts";
import type { DeriveHint, InputChunk, StreamWhere } from "./types.ts";

/**
 * Emits `[value, count, fraction]` for each distinct item of a stream, or each
 * distinct key, when the input ends.
 *
 * @example
 * ```ts
 * import { TabulateStream } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const table = ReadableStream.from([..."abaa"]).pipeThrough(new TabulateStream());
 * assertEquals(await Array.fromAsync(table), [["a", 3, 0.75], ["b", 1, 0.25]]);
 * ```
 */
export class TabulateStream<
  C,
  B extends boolean = false,
  T = Unbatched<C, B>,
  const K = T,
  const N extends Names<T> = never,
> {
  /** Takes the items, or batches of them if `batched`. */
  readonly writable: WritableStream<InputChunk<C, T, B>>;
  /** Gives the rows of the frequency table. */
  readonly readable: ReadableStream<
    Frequency<Awaited<NoInfer<KeyFor<T, K, N>>>>
  >;

  /** Checks its arguments, and throws if one is bad. */
  constructor(
    key: Callback<T, K> | Spelt<N> | DeriveHint<C, B> = itself as Callback<
      T,
      K
    >,
    options?: KeyOptions<Awaited<KeyFor<T, K, N>>, B> & StreamWhere<C, B, T>,
  ) {
    const sides = transform<
      InputChunk<C, T, B>,
      T,
      Frequency<Awaited<KeyFor<T, K, N>>>
    >(
      "tabulate",
      KEYED,
      key,
      options,
      (key) => frequencySink(key, options ?? {}),
    );
    this.writable = sides.writable;
    this.readable = sides.readable;
    return asNative(this);
  }
}
