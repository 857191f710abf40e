import { checkFlag, refuse } from "../internal/checks.ts";
import { resultColumns } from "../internal/columns/results.ts";
import { Grouping } from "../internal/fold/grouping.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Accumulator, SpecResult } from "../internal/fold/types.ts";
import { keySelector, tupleSelector } from "../internal/keys/key_selector.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import { kindOf } from "../internal/kinds.ts";
import type { KeyAt, NameOf, Names, ValueAt } from "../internal/names.ts";
import { read } from "../internal/source/read.ts";
import type { Selector } from "../internal/source/selector.ts";
import type {
  Callback,
  ItemOf,
  KeyOptions,
  Outcome,
  Source,
} from "../internal/types.ts";
import type { Columns } from "./columns/types.ts";
import { wrap } from "./columns/wrap.ts";

/**
 * The options of {@linkcode rollup}. The key that `normalizeKey` is given is a
 * tuple, unless the rows are grouped by one name.
 */
export interface RollupOptions<K = unknown, B extends boolean = boolean>
  extends KeyOptions<K, B> {
  /** Orders the rows by their keys, ascending, with missing keys last. */
  sort?: boolean;
}

/**
 * A record of accumulators.
 * @internal
 */
export type Fields<T> = { readonly [name: string]: Accumulator<T, unknown> };

/**
 * The key columns that the record of selectors `By` makes of items `T`.
 * @internal
 */
export type KeysBy<T, By> = {
  -readonly [N in keyof By]: Awaited<
    By[N] extends Callback<never, infer K> ? K : KeyAt<T, By[N]>
  >;
};

/**
 * The key columns that the name or the names `N` make of items `T`.
 * @internal
 */
export type KeysNamed<T, N> = {
  [P in (N extends readonly (infer E)[] ? E : N) & string]: Awaited<
    ValueAt<T, P>
  >;
};

/**
 * A table with the columns `Keys`, and then the results of the spec `P`.
 * @internal
 */
export type Rollup<Keys, P> = Keys & SpecResult<P> extends infer Row
  ? Columns<{ [N in keyof Row]: Row[N] }>
  : never;

/** Groups by a record of selectors, each of which makes a column. */
export function rollup<
  S extends Source,
  const By extends {
    readonly [name: string]:
      | Callback<ItemOf<S, B>, unknown>
      | NameOf<ItemOf<S, B>>
      | readonly NameOf<ItemOf<S, B>>[];
  },
  P extends Fields<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  by: By,
  spec: P,
  options?: RollupOptions<readonly unknown[], B>,
): Outcome<S, Rollup<KeysBy<ItemOf<S, B>, By>, P>>;
/**
 * `aggregate` with a table for its result: a row for each group, with the keys
 * and then the fields of `spec`. Rows come first seen first, unless `sort` is set.
 *
 * @example
 * ```ts
 * import { count, mean, rollup } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = [
 *   { origin: "SFO", delay: 12 },
 *   { origin: "ORD", delay: -4 },
 *   { origin: "SFO", delay: 3 },
 * ];
 * const table = rollup(flights, "origin", { n: count(), delay: mean("delay") });
 * assertEquals([...table], [
 *   { origin: "SFO", n: 2, delay: 7.5 },
 *   { origin: "ORD", n: 1, delay: -4 },
 * ]);
 * ```
 */
export function rollup<
  S extends Source,
  const N extends Names<ItemOf<S, B>>,
  P extends Fields<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  by: N,
  spec: P,
  options?: RollupOptions<Awaited<KeyAt<ItemOf<S, B>, N>>, B>,
): Outcome<S, Rollup<KeysNamed<ItemOf<S, B>, N>, P>>;
export function rollup(
  source: Source,
  by: unknown,
  spec: Fields<unknown>,
  options?: unknown,
): unknown {
  return read(ACTION, source, options, (options: RollupOptions) => {
    const { thisArg, sort } = options;
    checkFlag(ACTION, "sort", sort);
    const [keys, selector] = keysOf(by, thisArg);
    const plan = new Plan(spec);
    if (!plan.names) {
      refuse(ACTION, "spec must be a record, as in { n: count() }", spec);
    }
    const fields = Object.keys(spec);
    const twice = [keys, fields].flat().find((name, n, names) =>
      names.indexOf(name) !== n
    );
    if (twice !== undefined) {
      const rule = "a name can stand only once in by and spec together";
      refuse(ACTION, rule, twice, RangeError);
    }
    const grouping = new Grouping(tableFor(selector, options), plan);
    return grouping.sink(
      selector,
      () => wrap(resultColumns(grouping, { keys, fields, sort })),
    );
  });
}

const ACTION = "roll up";

/** The names of the key columns, and the selector of their values. */
function keysOf(
  by: unknown,
  thisArg: unknown,
): [names: string | string[], selector: Selector] {
  if (typeof by === "string") return [by, keySelector(ACTION, by)];
  if (Array.isArray(by)) return [[...by], keySelector(ACTION, by)];
  if (kindOf(by) !== "Object") {
    const rule = "by must be a name, a list of names or a record of selectors";
    refuse(ACTION, rule, by);
  }
  const parts = Object.entries(by!).map(([name, given]) =>
    keySelector(`${ACTION} by "${name}"`, given, thisArg)
  );
  return [Object.keys(by!), tupleSelector(parts)];
}
