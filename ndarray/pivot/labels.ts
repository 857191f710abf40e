// Which labels the axes of a cross-tabulation have, and in what order.
import { checkFlag, refuse } from "../../internal/checks.ts";
import { KeyTable, UNLIMITED } from "../../internal/keys/key_table.ts";
import { compareKeys } from "../../internal/keys/order.ts";
import { keysIn } from "../../internal/keys/table.ts";
import type { TupleTable } from "../../internal/keys/tuple_table.ts";
import type { Block } from "../../internal/source/block.ts";

/** The options of `crosstab` that bear on its labels. */
interface LabelOptions {
  rows?: readonly unknown[];
  columns?: readonly unknown[];
  sort?: boolean;
  square?: boolean;
}

/** The labels of one axis, and the place among them of each key, by its id. */
export interface Placement {
  labels: unknown[];
  places: number[];
}

/** Labels that the user has listed, in the option `name`. */
interface Listed {
  name: string;
  table: KeyTable<unknown>;
}

const SIDES = ["row", "column"];

function tableOfKeys(keys: readonly unknown[]): KeyTable<unknown> {
  const table = new KeyTable<unknown>(UNLIMITED, 1);
  for (const key of keys) table.idOf(key);
  return table;
}

function readList(
  action: string,
  name: string,
  list: readonly unknown[] | undefined,
): Listed | undefined {
  if (list === undefined) return undefined;
  if (!Array.isArray(list)) refuse(action, `${name} must be an array`, list);
  const table = tableOfKeys(list);
  const again = list.findIndex((label, n) => table.find(label) !== n);
  if (again >= 0) {
    const rule = `${name}[${again}] must differ from the labels before it`;
    refuse(action, rule, list[again], RangeError);
  }
  return { name, table };
}

function areSame({ table: a }: Listed, { table: b }: Listed): boolean {
  return a.size === b.size && a.keys.every((key, id) => b.find(key) === id);
}

/** The labels for `cells`, whose keys are pairs of a row and a column. */
export class Labels {
  readonly #action: string;
  readonly #cells: TupleTable;
  readonly #sort: boolean | undefined;
  readonly #square: boolean | undefined;
  readonly #listed: (Listed | undefined)[];

  /** `cells` must be empty. */
  constructor(action: string, cells: TupleTable, options: LabelOptions) {
    const { sort, square } = options;
    checkFlag(action, "sort", sort);
    checkFlag(action, "square", square);
    const rows = readList(action, "rows", options.rows);
    const columns = readList(action, "columns", options.columns);
    if (square && rows && columns && !areSame(rows, columns)) {
      const rule = "with square, columns must be left out or equal to rows";
      refuse(action, rule, options.columns, RangeError);
    }
    this.#action = action;
    this.#cells = cells;
    this.#sort = sort;
    this.#square = square;
    this.#listed = square
      ? [rows ?? columns, columns ?? rows]
      : [rows, columns];
    // Listed labels get the first ids, so a larger id means an unlisted key.
    this.#listed.forEach((listed, side) => {
      for (const key of listed?.table.keys ?? []) cells.parts[side].idOf(key);
    });
  }

  /** Cuts `block` short at the first key that is not among the listed labels. */
  check(block: Block<unknown>, ids: Int32Array): void {
    const { parts, codes } = this.#cells;
    for (let side = 0; side < SIDES.length; side++) {
      const listed = this.#listed[side];
      if (!listed || parts[side].size === listed.table.size) continue;
      block.each((i) => {
        const code = codes.codeAt(ids[i], side);
        if (code < listed.table.size) return;
        refuse(
          `${this.#action} item ${block.indexAt(i)}`,
          `its ${SIDES[side]} key must be in the option ${listed.name}`,
          parts[side].keyAt(code),
          RangeError,
        );
      });
    }
  }

  /**
   * The placement of the keys seen so far, for the rows and for the columns.
   */
  place(): Placement[] {
    const seen = this.#cells.parts.map(({ keys }) => keys);
    return seen.map((keys, side) => {
      const table = this.#listed[side]?.table ??
        this.#inOrder(this.#square ? seen.flat() : keys);
      const places = keys.map((key) => table.find(key)!);
      return { labels: keysIn(table), places };
    });
  }

  #inOrder(keys: unknown[]): KeyTable<unknown> {
    if (!this.#sort) return tableOfKeys(keys);
    // Boxed, since `sort` puts `undefined` last without calling the comparator.
    const boxes = keys.map((key) => [key]).sort(compareKeys);
    return tableOfKeys(boxes.map(([key]) => key));
  }
}
