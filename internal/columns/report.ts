// The options `subtotals` and `complete` of `rollup`.
import { refuse } from "../checks.ts";
import { GroupingSets } from "../fold/grouping_sets.ts";
import type { Plan } from "../fold/plan.ts";
import { withEveryStep } from "../keys/steps.ts";
import type { Keys } from "../keys/table.ts";
import type { Block } from "../source/block.ts";
import type { Selector } from "../source/selector.ts";
import { reportRows } from "./report_rows.ts";
import type { KeyPart, ResultRows } from "./results.ts";

interface Settings {
  subtotals?: boolean;
  complete?: boolean;
}

/** Groups by each level of a key, and gives the rows of all the levels. */
export class Report<T> {
  readonly #action: string;
  /** The selector of each part of the key. */
  readonly #selectors: readonly Selector<T>[];
  /** How many parts each level keeps, the most first. */
  readonly #levels: number[];
  readonly #complete: boolean;
  readonly #sets: GroupingSets<T, unknown>;

  constructor(
    action: string,
    key: Selector<T>,
    table: Keys<unknown>,
    plan: Plan<T, unknown>,
    { subtotals, complete = false }: Settings,
  ) {
    if (table.normalizeKey && key.parts) {
      const rule = `${subtotals ? "subtotals" : "complete"} cannot take a ` +
        "normalizeKey for a whole tuple (normalize each key in its selector)";
      refuse(action, rule, table.normalizeKey);
    }
    this.#action = action;
    this.#selectors = key.parts ?? [key];
    const width = this.#selectors.length;
    this.#levels = subtotals ? range(width + 1).reverse() : [width];
    this.#complete = complete;
    this.#sets = new GroupingSets(
      table,
      plan,
      this.#levels.filter((level) => level < width || level === 0).map(range),
    );
  }

  add(block: Block<T>): void {
    this.#sets.add(block);
  }

  /** The rows, given the parts of the keys that were seen. */
  rows(seen: KeyPart[]): ResultRows {
    const sets = this.#sets;
    const [whole, ...coarse] = sets.finish();
    // With no key columns, the only level is the grand total, which is in
    // `coarse`.
    const groups = seen.length > 0 ? [whole, ...coarse] : coarse;
    const levels = this.#levels.map((level, n) => ({
      level,
      groups: groups[n],
    }));
    const parts = this.#complete ? this.#completed(seen) : seen;
    return reportRows(sets.plan, parts, levels, this.#complete);
  }

  /**
   * `seen` plus the empty bins and periods. Throws if the rows would exceed
   * `maxGroups`.
   */
  #completed(seen: KeyPart[]): KeyPart[] {
    const { limit } = this.#sets.table;
    const parts = [...seen];
    const rowsAt = (level: number): number =>
      parts.slice(0, level).reduce(
        (rows, { values }) => rows * values.length,
        1,
      );
    this.#selectors.forEach(({ nextStart }, p) => {
      const { values, codeAt } = parts[p];
      if (!nextStart || values.length === 0) return;
      const maxSteps = limit / (rowsAt(parts.length) / values.length);
      const steps = withEveryStep(values, nextStart, maxSteps);
      if (!steps) this.#refuseRows("more");
      parts[p] = { values: steps, codeAt };
    });
    const rows = this.#levels.reduce((sum, level) => sum + rowsAt(level), 0);
    if (rows > limit) this.#refuseRows(rows);
    return parts;
  }

  #refuseRows(rows: number | "more"): never {
    throw new RangeError(
      `Cannot ${this.#action}: maxGroups is ${this.#sets.table.limit}, and ` +
        `complete would give ${rows} rows`,
    );
  }
}

function range(length: number): number[] {
  return Array.from({ length }, (_, n) => n);
}
