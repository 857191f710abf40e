import { checkFlag, refuse } from "../internal/checks.ts";
import { Report } from "../internal/columns/report.ts";
import {
  partsOf,
  resultColumns,
  type ResultRows,
} from "../internal/columns/results.ts";
import { Grouping } from "../internal/fold/grouping.ts";
import type { Accumulator } from "../internal/fold/types.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import type {
  KeyAt,
  NameOf,
  Names,
  ValueAt,
  WhereOption,
} from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import { KEYED } from "../internal/source/option_rules.ts";
import { read } from "../internal/source/read.ts";
import type {
  Callback,
  ItemOf,
  KeyOptions,
  Outcome,
  Source,
} from "../internal/types.ts";
import { keysOf, recordPlan } from "../internal/columns/query.ts";
import type { SpecResult } from "./spec_result.ts";
import type { Columns } from "./columns/types.ts";
import { wrap } from "./columns/wrap.ts";

const OPTIONS: OptionRules = {
  ...KEYED,
  sort: true,
  sorted: "sort",
  subtotals: true,
  complete: true,
  margins: "subtotals",
  descending: "call orderBy on the result",
  orderBy: "call orderBy on the result",
  having: "call filter on the result",
};

/**
 * The options of {@linkcode rollup}. The key that `normalizeKey` is given is a
 * tuple, unless the rows are grouped by one name.
 */
export interface RollupOptions<K = unknown, B extends boolean = boolean>
  extends KeyOptions<K, B> {
  /** Orders the rows by their keys, ascending, with missing keys last. */
  sort?: boolean;
}

/** The options of {@linkcode rollup}, with those that add rows. */
export interface ReportOptions<
  K = unknown,
  B extends boolean = boolean,
  Subtotals extends boolean = boolean,
> extends RollupOptions<K, B> {
  /**
   * Adds a row for each prefix of the keys, down to the grand total, as SQL's
   * `ROLLUP` does. Keys that are left out are `null`, and the column `level`
   * says how many keys a row is grouped by.
   */
  subtotals?: Subtotals;
  /**
   * Gives a row to every combination of the keys seen, and to every `period` or
   * `bin` from the least to the greatest. It implies `sort`.
   */
  complete?: boolean;
}

/**
 * A record of accumulators.
 * @internal
 */
export type SpecRecord<T> = {
  readonly [name: string]: Accumulator<T, unknown>;
};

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
 * A record of the selectors of keys, for items `T`.
 * @internal
 */
export type KeyRecord<T> = {
  readonly [name: string]:
    | Callback<T, unknown>
    | NameOf<T>
    | readonly NameOf<T>[];
};

/**
 * The key columns `Keys` and `level`, where `Subtotals` is that option.
 * @internal
 */
export type WithLevel<Keys, Subtotals> = true extends Subtotals ?
    & { [N in keyof Keys]: Keys[N] | null }
    & (false extends Subtotals ? { level?: number } : { level: number })
  : Keys;

/**
 * A table with the columns `Keys`, and then the results of the spec `P` on items `T`.
 * @internal
 */
export type Rollup<Keys, P, T> = Keys & SpecResult<P, T> extends infer Row
  ? Columns<{ [N in keyof Row]: Row[N] }>
  : never;

/** Groups by a record of selectors, each of which makes a column. */
export function rollup<
  S extends Source,
  const By extends KeyRecord<ItemOf<S, B>>,
  P extends SpecRecord<ItemOf<S, B>>,
  B extends boolean = false,
  Subtotals extends boolean = false,
>(
  source: S,
  by: By,
  spec: P,
  options?:
    & ReportOptions<readonly unknown[], B, Subtotals>
    & WhereOption<ItemOf<S, B>>,
): Outcome<
  S,
  Rollup<
    WithLevel<KeysBy<ItemOf<S, B>, By>, NoInfer<Subtotals>>,
    P,
    ItemOf<S, B>
  >
>;
/**
 * `aggregate` with a table for its result: a row for each group, with the keys
 * and then the fields of `spec`. Rows come in first-seen order, unless `sort`
 * is set.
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
 *
 * @example With a grand total
 * ```ts
 * import { rollup, sum } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const sales = [{ shop: "north", total: 5 }, { shop: "south", total: 2 }];
 * const table = rollup(sales, "shop", { total: sum("total") }, { subtotals: true });
 * assertEquals([...table].at(-1), { shop: null, total: 7, level: 0 });
 * ```
 */
export function rollup<
  S extends Source,
  const N extends Names<ItemOf<S, B>>,
  P extends SpecRecord<ItemOf<S, B>>,
  B extends boolean = false,
  Subtotals extends boolean = false,
>(
  source: S,
  by: N,
  spec: P,
  options?:
    & ReportOptions<Awaited<KeyAt<ItemOf<S, B>, N>>, B, Subtotals>
    & WhereOption<ItemOf<S, B>>,
): Outcome<
  S,
  Rollup<
    WithLevel<KeysNamed<ItemOf<S, B>, N>, NoInfer<Subtotals>>,
    P,
    ItemOf<S, B>
  >
>;
export function rollup(
  source: Source,
  by: unknown,
  spec: SpecRecord<unknown>,
  options?: unknown,
): unknown {
  return read(ACTION, OPTIONS, source, options, (options: ReportOptions) => {
    const { thisArg, sort, subtotals, complete } = options;
    checkFlag(ACTION, "sort", sort);
    checkFlag(ACTION, "subtotals", subtotals);
    checkFlag(ACTION, "complete", complete);
    const [names, selector] = keysOf(ACTION, by, thisArg);
    const [plan, fields] = recordPlan(ACTION, spec);
    const keys = [names].flat();
    const level = subtotals ? "level" : undefined;
    checkNames([...keys, ...Object.keys(spec)], level);
    const table = tableFor(selector, options);
    const layout = { keys, fields, level, sort: sort || complete };
    const finish = (rows: ResultRows): unknown =>
      wrap(resultColumns(rows, layout));

    if (subtotals || complete) {
      const report = new Report(ACTION, selector, table, plan, options);
      return {
        key: selector,
        selectors: plan.selectors,
        add: (block) => report.add(block),
        result: () => finish(report.rows(partsOf(table, names))),
      };
    }
    const grouping = new Grouping(table, plan);
    return grouping.sink(selector, () =>
      finish({
        size: table.size,
        parts: partsOf(table, names),
        resultAt: (field, id) => grouping.states.result(field, id),
      }));
  });
}

const ACTION = "roll up";

/** Throws unless the names of the columns differ, `level` included. */
function checkNames(names: string[], level: string | undefined): void {
  const twice = names.find((name, n) => names.indexOf(name) !== n);
  if (twice !== undefined) {
    const rule = "a name can stand only once in by and spec together";
    refuse(ACTION, rule, twice, RangeError);
  }
  if (level !== undefined && names.includes(level)) {
    const rule =
      `subtotals adds the column "${level}", so a key or a field needs another name`;
    refuse(ACTION, rule, level, RangeError);
  }
}
