import { checkReturns } from "../internal/fold/members.ts";
import { MATCHED, REST, sideSink } from "../internal/fold/sides.ts";
import type { OptionRules } from "../internal/options.ts";
import { immediate } from "../internal/promises.ts";
import type { WhereOption } from "../internal/names.ts";
import { SOURCE } from "../internal/source/option_rules.ts";
import { inOrder, read } from "../internal/source/read.ts";
import { predicateSelector } from "../internal/source/selector.ts";
import { isShortCall } from "../internal/source/short.ts";
import type {
  Callback,
  Guard,
  ItemOf,
  Member,
  Outcome,
  Returns,
  ReturnsOption,
  Source,
  SourceOptions,
} from "../internal/types.ts";

const PARTITION: OptionRules = { ...SOURCE, returns: true };

const FILTER_OUT: OptionRules = { ...SOURCE, returns: "use partition" };

/**
 * Some items `T` of the source `S`: a typed array keeps its own type.
 * @internal
 */
export type Side<S, T, R = "values"> = [S, R] extends
  [ArrayBufferView, "values"] ? S
  : Member<T, R>[];

/**
 * The items that passed, `T`, and the ones that failed, `F`.
 * @internal
 */
export type Sides<S, T, F, R> = Outcome<
  S,
  [matched: Side<S, T, R>, rest: Side<S, F, R>]
>;

/** Partitions by a type guard, and narrows both sides. */
export function partition<
  S extends Source,
  U extends ItemOf<S, B>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  predicate: Guard<ItemOf<S, B>, U>,
  options?: SourceOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
): Sides<S, U, Exclude<ItemOf<S, B>, U>, R>;
/** Partitions by a type guard, with the options first as in stdlib-js. */
export function partition<
  S extends Source,
  U extends ItemOf<S, B>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  options: SourceOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
  predicate: Guard<ItemOf<S, B>, U>,
): Sides<S, U, Exclude<ItemOf<S, B>, U>, R>;
/** Partitions by a predicate, with the options first as in stdlib-js. */
export function partition<
  S extends Source,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  options: SourceOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
  predicate: Callback<ItemOf<S, B>, unknown>,
): Sides<S, ItemOf<S, B>, ItemOf<S, B>, R>;
/**
 * Splits a source into the items that pass a predicate and the rest. A typed
 * array gives two of its own type.
 *
 * @example
 * ```ts
 * import { partition } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(partition([1, 2, 3], (n) => n > 1), [[2, 3], [1]]);
 * ```
 */
export function partition<
  S extends Source,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  predicate: Callback<ItemOf<S, B>, unknown>,
  options?: SourceOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
): Sides<S, ItemOf<S, B>, ItemOf<S, B>, R>;
export function partition(
  source: Source,
  first: unknown,
  second?: unknown,
): unknown {
  if (isShortCall(source, first, second)) {
    return partitionShort(source, first as Callback<unknown, unknown>);
  }
  const [predicate, options] = inOrder(first, second);
  type Options = SourceOptions & ReturnsOption;
  return read(
    "partition",
    PARTITION,
    source,
    options,
    (options: Options) =>
      sideSink(
        predicateSelector("partition", predicate, options.thisArg),
        [MATCHED, REST],
        checkReturns(options.returns),
        options.batched ? undefined : source,
      ),
  );
}

/** Drops the items that pass a type guard, and narrows the rest. */
export function filterOut<
  S extends Source,
  U extends ItemOf<S, B>,
  B extends boolean = false,
>(
  source: S,
  predicate: Guard<ItemOf<S, B>, U>,
  options?: SourceOptions<B> & WhereOption<ItemOf<S, B>>,
): Outcome<S, Side<S, Exclude<ItemOf<S, B>, U>>>;
/**
 * The items that fail a predicate. A typed array gives one of its own type.
 *
 * @example
 * ```ts
 * import { filterOut } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(filterOut([1, NaN, 3], Number.isNaN), [1, 3]);
 * ```
 */
export function filterOut<S extends Source, B extends boolean = false>(
  source: S,
  predicate: Callback<ItemOf<S, B>, unknown>,
  options?: SourceOptions<B> & WhereOption<ItemOf<S, B>>,
): Outcome<S, Side<S, ItemOf<S, B>>>;
export function filterOut(
  source: Source,
  predicate: unknown,
  options?: unknown,
): unknown {
  return read("filter", FILTER_OUT, source, options, ({ thisArg, batched }) => {
    const sink = sideSink(
      predicateSelector("filter", predicate, thisArg),
      [REST],
      "values",
      batched ? undefined : source,
    );
    return { ...sink, result: () => sink.result()[0] };
  });
}

/** Partitions a short array, where a mask would cost more than it saves. */
function partitionShort(
  items: unknown[],
  predicate: Callback<unknown, unknown>,
): unknown[][] {
  const matched: unknown[] = [];
  const rest: unknown[] = [];
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    if (immediate(predicate(item, i), i)) matched.push(item);
    else rest.push(item);
  }
  return [matched, rest];
}
