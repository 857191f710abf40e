import { castScalar } from "../array/store/scalar.ts";
import { checkDType, isBigInt } from "../array/store/store.ts";
import type { DType, Scalar } from "../array/dtypes.ts";
import { checkFunction } from "../internal/checks.ts";
import { aggregationSink } from "../iter/_aggregation.ts";
import { KeyTable } from "../iter/_key_table.ts";
import { Plan } from "../iter/_plan.ts";
import { immediate, isThenable } from "../iter/_promises.ts";
import { isAsync, read } from "../iter/_source.ts";
import { count } from "../iter/accumulators/count.ts";
import type { Accumulator } from "../iter/accumulators/types.ts";
import type {
  Callback,
  GroupOptions,
  ItemOf,
  Outcome,
  Source,
} from "../iter/types.ts";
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

type Key = Callback<unknown, unknown>;
type Cell = [row: number, column: number];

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
>(
  source: S,
  rowKey: Callback<ItemOf<S, B>, R>,
  columnKey: Callback<ItemOf<S, B>, C>,
  accumulator?: Accumulator<ItemOf<S, B>, unknown>,
  options?: CrosstabOptions<D, B>,
): Outcome<S, Crosstab<Awaited<R>, Awaited<C>, NoInfer<D>>>;
/** Does the work of the typed signature above. */
export function crosstab(
  source: Source,
  rowKey: Key,
  columnKey: Key,
  accumulator: Accumulator<unknown, unknown> = count(),
  options?: CrosstabOptions<DType>,
): unknown {
  // There are never more labels than cells, so only cells need a limit.
  const rows = new KeyTable({ maxGroups: Infinity });
  const columns = new KeyTable({ maxGroups: Infinity });
  const awaits = isAsync(source);

  function cellOf(this: unknown, item: unknown, index: number): unknown {
    const withRow = (label: unknown): unknown => {
      const row = rows.idOf(label);
      return after(
        columnKey.call(this, item, index),
        (label): Cell => [row, columns.idOf(label)],
      );
    };
    const after = (
      label: unknown,
      next: (label: unknown) => unknown,
    ): unknown =>
      awaits && isThenable(label)
        ? label.then(next)
        : next(immediate(label, index));
    return after(rowKey.call(this, item, index), withRow);
  }

  return read(
    ACTION,
    source,
    cellOf,
    options,
    (options: CrosstabOptions<DType>) => {
      checkFunction(ACTION, "rowKey", rowKey);
      checkFunction(ACTION, "columnKey", columnKey);
      const { dtype = "float64", missing, maxGroups } = options;
      checkDType(ACTION, dtype);
      if (missing !== undefined) castScalar(ACTION, missing, dtype);
      const plan = new Plan(accumulator),
        cells = new KeyTable<Cell>({ maxGroups });
      // Made anew for each cell, since a generic table may hold arrays.
      const blank = (): unknown =>
        missing !== undefined ? missing : plan.result(plan.create(1), 0) ?? NaN;

      return aggregationSink(cells, plan, (resultOf) => {
        const width = columns.keys.length;
        const table = zeros([rows.keys.length, width], { dtype });
        const filled = new Uint8Array(table.length);
        cells.keys.forEach(([row, column], id) => {
          const result = resultOf(id);
          if (result === undefined) return;
          table.set(row, column, fit("a cell", result, dtype));
          filled[row * width + column] = 1;
        });
        const shared = dtype === "generic" || !filled.includes(0)
          ? undefined
          : fit("an empty cell (see the option missing)", blank(), dtype);
        filled.forEach((isFilled, at) =>
          isFilled || table.iset(at, shared ?? blank())
        );
        return { rows: rows.keys, columns: columns.keys, table };
      });
    },
  );
}

/** The scalar rule, except that a bigint may go into a table of numbers. */
function fit(cell: string, result: unknown, dtype: DType): unknown {
  const converts = typeof result === "bigint" && dtype !== "generic" &&
    !isBigInt(dtype);
  return castScalar(`fill ${cell}`, converts ? Number(result) : result, dtype);
}
