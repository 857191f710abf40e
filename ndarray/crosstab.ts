import { accessOf } from "../array/store/access.ts";
import { checkDType } from "../array/store/store.ts";
import type { DType, ElementOf, Scalar } from "../array/dtypes.ts";
import { checkFlag, checkFunction, refuse } from "../internal/checks.ts";
import {
  type GroupingSet,
  GroupingSets,
} from "../internal/fold/grouping_sets.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Accumulator } from "../internal/fold/types.ts";
import { keySelector, tupleSelector } from "../internal/keys/key_selector.ts";
import { TupleTable } from "../internal/keys/tuple_table.ts";
import type { KeyFor, Names, Spelt, WhereOption } from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import { KEYED } from "../internal/source/option_rules.ts";
import { read } from "../internal/source/read.ts";
import type { Selector } from "../internal/source/selector.ts";
import { count } from "../iter/accumulators/count.ts";
import type {
  Callback,
  GroupOptions,
  ItemOf,
  Outcome,
  Source,
} from "../internal/types.ts";
import { Labels } from "./pivot/labels.ts";
import { printable } from "./pivot/text.ts";
import { wrap } from "./_ndarray.ts";
import { fitterFor } from "./conversion/results.ts";
import { allocateView, sizeOf } from "./layout/view.ts";
import type { NDArray } from "./types.ts";

const OPTIONS: OptionRules = {
  ...KEYED,
  rows: true,
  columns: true,
  sort: true,
  square: true,
  dtype: true,
  missing: true,
  margins: true,
  subtotals: "margins",
  normalizeKey: "normalize the keys in their callbacks",
  complete: "list every label in rows and columns",
};

/**
 * The options of {@linkcode crosstab}, for labels of the types `R` and `C`.
 * `maxGroups` counts cells with items.
 */
export interface CrosstabOptions<
  D extends DType,
  B extends boolean = boolean,
  R = never,
  C = never,
  Square extends boolean = false,
> extends GroupOptions<B> {
  /** The labels of the rows, in order. Any other key is a `RangeError`. */
  rows?: readonly R[];
  /** The labels of the columns, in order. Any other key is a `RangeError`. */
  columns?: readonly C[];
  /** Whether unlisted labels are sorted ascending, with missing ones last. */
  sort?: boolean;
  /** Whether both axes have every label, in one order. */
  square?: Square;
  /** The dtype of the table. The default is `"float64"`. */
  dtype?: D;
  /**
   * What a cell holds if it has no items, or its result is `undefined`. The
   * default is the accumulator's result for no items, or else `NaN`.
   */
  missing?: Scalar<D>;
}

/** The option of {@linkcode crosstab} that adds totals. */
export interface MarginsOption<Margins extends boolean = boolean> {
  /** Whether the result also has `rowTotals`, `columnTotals` and `total`. */
  margins?: Margins;
}

/**
 * The labels of an axis with keys `K`, plus the `Other` axis's keys if
 * `Square`.
 * @internal
 */
export type Label<K, Other, Square> = true extends Square ? Awaited<K | Other>
  : Awaited<K>;

/** A table and its labels. `console.log` and `String` show them aligned. */
export interface Crosstab<R, C, D extends DType = "float64"> {
  /** The label of each row. */
  rows: R[];
  /** The label of each column. */
  columns: C[];
  /**
   * The result for each row and column. `"~axes"` exists only in the type,
   * where it tells `ndarray2array` that the result has two axes.
   */
  table: NDArray<D> & { readonly "~axes"?: 2 };
}

/** The totals of a table. Each is the result over the items, not over the cells. */
export interface CrosstabMargins<D extends DType = "float64"> {
  /** The result for the items of each row. */
  rowTotals: NDArray<D>;
  /** The result for the items of each column. */
  columnTotals: NDArray<D>;
  /** The result for all the items. */
  total: ElementOf<D>;
}

/**
 * The table `X` with its totals, where `Margins` is that option.
 * @internal
 */
export type WithMargins<X, D extends DType, Margins> = true extends Margins ?
    & X
    & (false extends Margins ? Partial<CrosstabMargins<D>> : CrosstabMargins<D>)
  : X;

type AnyOptions =
  & CrosstabOptions<DType, boolean, unknown, unknown, boolean>
  & MarginsOption;

/** The parts of a cell's key that the totals keep: the row, the column and none. */
const MARGINS = [[0], [1], []];

const ACTION = "cross-tabulate";

/**
 * Aggregates any source by two keys, into a 2-D array. It counts by default,
 * and labels come in first-seen order unless the options say otherwise.
 *
 * @example
 * ```ts
 * import { crosstab, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const { rows, columns, table } = crosstab(["ax", "by", "ax"], (s) => s[0], (s) => s[1]);
 * assertEquals([rows, columns], [["a", "b"], ["x", "y"]]);
 * assertEquals(ndarray2array(table), [[2, 0], [0, 1]]);
 * ```
 *
 * @example A confusion matrix
 * ```ts
 * import { crosstab, diagonal } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const trials = [{ is: "dog", guess: "cat" }, { is: "cat", guess: "cat" }];
 * const matrix = crosstab(trials, "is", "guess", undefined, { square: true, sort: true });
 * assertEquals([matrix.columns, [...diagonal(matrix.table)]], [["cat", "dog"], [1, 0]]);
 * ```
 */
export function crosstab<
  S extends Source,
  const R,
  const C,
  D extends DType = "float64",
  B extends boolean = false,
  const RowNames extends Names<ItemOf<S, B>> = never,
  const ColumnNames extends Names<ItemOf<S, B>> = never,
  Square extends boolean = false,
  Margins extends boolean = false,
>(
  source: S,
  rowKey: Callback<ItemOf<S, B>, R> | Spelt<RowNames>,
  columnKey: Callback<ItemOf<S, B>, C> | Spelt<ColumnNames>,
  accumulator?: Accumulator<ItemOf<S, B>, unknown>,
  options?:
    & CrosstabOptions<
      D,
      B,
      NoInfer<
        Label<
          KeyFor<ItemOf<S, B>, R, RowNames>,
          KeyFor<ItemOf<S, B>, C, ColumnNames>,
          Square
        >
      >,
      NoInfer<
        Label<
          KeyFor<ItemOf<S, B>, C, ColumnNames>,
          KeyFor<ItemOf<S, B>, R, RowNames>,
          Square
        >
      >,
      Square
    >
    & MarginsOption<Margins>
    & WhereOption<ItemOf<S, B>>,
): Outcome<
  S,
  WithMargins<
    Crosstab<
      Label<
        KeyFor<ItemOf<S, B>, R, RowNames>,
        KeyFor<ItemOf<S, B>, C, ColumnNames>,
        NoInfer<Square>
      >,
      Label<
        KeyFor<ItemOf<S, B>, C, ColumnNames>,
        KeyFor<ItemOf<S, B>, R, RowNames>,
        NoInfer<Square>
      >,
      NoInfer<D>
    >,
    NoInfer<D>,
    NoInfer<Margins>
  >
>;
/** Does the work of the typed signature above. */
export function crosstab(
  source: Source,
  rowKey: unknown,
  columnKey: unknown,
  accumulator: Accumulator<unknown, unknown> = count(),
  options?: unknown,
): unknown {
  return read(ACTION, OPTIONS, source, options, (options: AnyOptions) => {
    const { dtype = "float64", missing, margins, maxGroups, thisArg } = options;
    const cell = tupleSelector([
      labelSelector("rowKey", rowKey, thisArg),
      labelSelector("columnKey", columnKey, thisArg),
    ]);
    checkDType(ACTION, dtype);
    checkFlag(ACTION, "margins", margins);
    if (hasOptions(accumulator)) {
      const rule = "options must follow the accumulator (undefined counts)";
      refuse(ACTION, rule, accumulator);
    }
    const plan = new Plan(accumulator);
    const fit = fitterFor(ACTION, plan, dtype, missing);
    const cells = new TupleTable(2, maxGroups);
    const labels = new Labels(ACTION, cells, options);
    const sets = new GroupingSets(cells, plan, margins ? MARGINS : []);

    /**
     * An array of the results of `groups`, each at `placeOf` one of its cells.
     */
    function arrayOf(
      groups: GroupingSet,
      shape: number[],
      placeOf: (cell: number) => number,
    ): NDArray {
      const view = allocateView(ACTION, dtype, shape, "row-major");
      const { set } = accessOf(dtype);
      const filled = new Uint8Array(sizeOf(shape));
      for (let id = 0; id < groups.size; id++) {
        const at = placeOf(groups.memberOf(id));
        const result = plan.assemble((field) => groups.resultAt(field, id));
        set(view.store, at, fit(result));
        filled[at] = 1;
      }
      filled.forEach((isFilled, at) => {
        if (!isFilled) set(view.store, at, fit(undefined));
      });
      return wrap(view);
    }

    function result(): Crosstab<unknown, unknown, DType> {
      const [rows, columns] = labels.place();
      const height = rows.labels.length;
      const width = columns.labels.length;
      const rowOf = (cell: number): number =>
        rows.places[cells.codes.codeAt(cell, 0)];
      const columnOf = (cell: number): number =>
        columns.places[cells.codes.codeAt(cell, 1)];
      const [byCell, byRow, byColumn, all] = sets.finish();
      return printable({
        rows: rows.labels,
        columns: columns.labels,
        table: arrayOf(
          byCell,
          [height, width],
          (cell) => rowOf(cell) * width + columnOf(cell),
        ),
        ...margins && {
          rowTotals: arrayOf(byRow, [height], rowOf),
          columnTotals: arrayOf(byColumn, [width], columnOf),
          total: arrayOf(all, [], () => 0).get(),
        },
      });
    }

    return {
      key: cell,
      selectors: plan.selectors,
      add: (block) => labels.check(block, sets.add(block)),
      result,
    };
  });
}

/** Whether options were given where the accumulator belongs. */
function hasOptions(accumulator: unknown): boolean {
  const { add, rows, columns, sort, square, margins } = Object(accumulator);
  return add === undefined &&
    [rows, columns, sort, square, margins].some((option) =>
      typeof option === "boolean" || Array.isArray(option)
    );
}

function labelSelector(name: string, key: unknown, thisArg: unknown): Selector {
  const isNames = typeof key === "string" || Array.isArray(key);
  if (!isNames) checkFunction(ACTION, name, key);
  return keySelector(ACTION, key, thisArg);
}
