import { castScalar } from "../array/store/scalar.ts";
import { checkDType, isBigInt } from "../array/store/store.ts";
import type { DType, Scalar } from "../array/dtypes.ts";
import { checkFunction } from "../internal/checks.ts";
import { Grouping } from "../internal/fold/grouping.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Accumulator } from "../internal/fold/types.ts";
import { keySelector, tupleSelector } from "../internal/keys/key_selector.ts";
import { keysIn } from "../internal/keys/table.ts";
import { TupleTable } from "../internal/keys/tuple_table.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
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
import { zeros } from "./create.ts";
import type { NDArray } from "./types.ts";

/** The options of {@linkcode crosstab}. `maxGroups` counts cells with items. */
export interface CrosstabOptions<D extends DType, B extends boolean = boolean>
  extends GroupOptions<B> {
  /** The dtype of the table. The default is `"float64"`. */
  dtype?: D;
  /**
   * What a cell holds if it has no items, or its result is `undefined`. The
   * default is the accumulator's result for no items, or else `NaN`.
   */
  missing?: Scalar<D>;
}

/** A table and its labels, which are in first-seen order. */
export interface Crosstab<R, C, D extends DType = "float64"> {
  /** The label of each row. */
  rows: R[];
  /** The label of each column. */
  columns: C[];
  /** The result for each row and column. */
  table: NDArray<D>;
}

const ACTION = "cross-tabulate";

/**
 * Aggregates any source by two keys, into a 2-D array. It counts by default.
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
 */
export function crosstab<
  S extends Source,
  const R,
  const C,
  D extends DType = "float64",
  B extends boolean = false,
  const RowNames extends Names<ItemOf<S, B>> = never,
  const ColumnNames extends Names<ItemOf<S, B>> = never,
>(
  source: S,
  rowKey: Callback<ItemOf<S, B>, R> | Spelt<RowNames>,
  columnKey: Callback<ItemOf<S, B>, C> | Spelt<ColumnNames>,
  accumulator?: Accumulator<ItemOf<S, B>, unknown>,
  options?: CrosstabOptions<D, B>,
): Outcome<
  S,
  Crosstab<
    Awaited<KeyFor<ItemOf<S, B>, R, RowNames>>,
    Awaited<KeyFor<ItemOf<S, B>, C, ColumnNames>>,
    NoInfer<D>
  >
>;
/** Does the work of the typed signature above. */
export function crosstab(
  source: Source,
  rowKey: unknown,
  columnKey: unknown,
  accumulator: Accumulator<unknown, unknown> = count(),
  options?: CrosstabOptions<DType>,
): unknown {
  return read(ACTION, source, options, (options: CrosstabOptions<DType>) => {
    const { dtype = "float64", missing, maxGroups, thisArg } = options;
    const cell = tupleSelector([
      labelSelector("rowKey", rowKey, thisArg),
      labelSelector("columnKey", columnKey, thisArg),
    ]);
    checkDType(ACTION, dtype);
    if (missing !== undefined) castScalar(ACTION, missing, dtype);
    const plan = new Plan(accumulator);
    const cells = new TupleTable(2, maxGroups);
    const grouping = new Grouping(cells, plan);
    // Made anew for each cell, since a generic table may hold arrays.
    const blank = (): unknown =>
      missing !== undefined ? missing : plan.result(plan.create()) ?? NaN;

    return grouping.sink(cell, () => {
      const [rows, columns] = cells.parts.map(keysIn);
      const table = zeros([rows.length, columns.length], { dtype });
      const filled = new Uint8Array(table.length);
      for (let id = 0; id < cells.size; id++) {
        const result = grouping.resultAt(id);
        if (result === undefined) continue;
        const row = cells.codes.codeAt(id, 0);
        const column = cells.codes.codeAt(id, 1);
        table.set(row, column, fit("a cell", result, dtype));
        filled[row * columns.length + column] = 1;
      }
      const shared = dtype === "generic" || !filled.includes(0)
        ? undefined
        : fit("an empty cell (see the option missing)", blank(), dtype);
      filled.forEach((isFilled, at) => {
        if (!isFilled) table.iset(at, shared ?? blank());
      });
      return { rows, columns, table };
    });
  });
}

function labelSelector(name: string, key: unknown, thisArg: unknown): Selector {
  const isNames = typeof key === "string" || Array.isArray(key);
  if (!isNames) checkFunction(ACTION, name, key);
  return keySelector(ACTION, key, thisArg);
}

/** The scalar rule, except that a bigint may go into a table of numbers. */
function fit(cell: string, result: unknown, dtype: DType): unknown {
  const converts = typeof result === "bigint" && dtype !== "generic" &&
    !isBigInt(dtype);
  return castScalar(`fill ${cell}`, converts ? Number(result) : result, dtype);
}
