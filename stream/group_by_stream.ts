import { checkReturns, member } from "../internal/fold/members.ts";
import type { OptionRules } from "../internal/options.ts";
import { collect } from "../iter/accumulators/collect.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
import type {
  Callback,
  Member,
  Returns,
  ReturnsOption,
  Unbatched,
} from "../internal/types.ts";
import { aggregating } from "./_emit.ts";
import { RESUMABLE } from "./_option_rules.ts";
import { asNative } from "./pipe/native.ts";
import { transform } from "./pipe/transform.ts";
import type {
  AggregateStreamOptions,
  CheckpointOptions,
  DeriveHint,
  InputChunk,
  StreamWhere,
} from "./types.ts";

const OPTIONS: OptionRules = {
  ...RESUMABLE,
  returns: true,
};

/**
 * Groups the items of a stream by key, and emits `[key, items]`.
 *
 * @example
 * ```ts
 * import { GroupByStream } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const groups = ReadableStream.from([1, 2, 3])
 *   .pipeThrough(new GroupByStream((n) => n % 2));
 * assertEquals(await Array.fromAsync(groups), [[1, [1, 3]], [0, [2]]]);
 * ```
 */
export class GroupByStream<
  C,
  const K,
  B extends boolean = false,
  R extends Returns = "values",
  T = Unbatched<C, B>,
  const N extends Names<T> = never,
> {
  /** Takes the items, or batches of them if `batched`. */
  readonly writable: WritableStream<InputChunk<C, T, B>>;
  /** Gives each key with its items. */
  readonly readable: ReadableStream<
    [key: Awaited<KeyFor<T, K, N>>, items: Member<T, R>[]]
  >;

  /** Checks its arguments, and throws if one is bad. */
  constructor(
    key: Callback<T, K> | Spelt<N> | DeriveHint<C, B>,
    options?:
      & Omit<
        AggregateStreamOptions<Awaited<KeyFor<T, K, N>>, B>,
        keyof CheckpointOptions
      >
      & ReturnsOption<R>
      & StreamWhere<C, B, T>,
  ) {
    const returns = checkReturns(options?.returns);
    const spec = collect((item: T, index) => member(returns, item, index));
    type Output = [Awaited<KeyFor<T, K, N>>, Member<T, R>[]];
    const sides = transform<InputChunk<C, T, B>, T, Output>(
      "group a stream",
      OPTIONS,
      key,
      options,
      (key, outlet) => ({
        ...aggregating(key, spec, outlet, options),
        checkpointable: undefined,
      }),
    );
    this.writable = sides.writable;
    this.readable = sides.readable;
    return asNative(this);
  }
}
