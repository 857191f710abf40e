// The rows of a `rollup` that has subtotals, or rows for keys with no items.
import type { GroupingSet } from "../fold/grouping_sets.ts";
import type { Plan } from "../fold/plan.ts";
import { compareKeys } from "../keys/order.ts";
import type { KeyPart, ResultRows } from "./results.ts";

/** The groups by the first `level` parts of the key. */
export interface Level {
  level: number;
  groups: GroupingSet;
}

/** The id of a row that has no items. */
const EMPTY = -1;

/** The rows of one level. */
interface Section {
  /** The group of each row, or `EMPTY`. */
  ids: Int32Array;
  /**
   * The index of a row's value in `parts[p].values`. The level must keep part
   * `p`.
   */
  codeAt(row: number, p: number): number;
}

/**
 * The rows of `levels`, one level after another. If `complete`, a level has a row
 * for each combination of the values of its parts.
 */
export function reportRows<T>(
  plan: Plan<T, unknown>,
  parts: KeyPart[],
  levels: Level[],
  complete: boolean,
): ResultRows {
  const sections = levels.map(({ level, groups }) =>
    complete
      ? everyCombination(parts.slice(0, level), groups)
      : everyGroup(parts, groups)
  );
  const size = sections.reduce((sum, { ids }) => sum + ids.length, 0);
  const ids = new Int32Array(size);
  /** The position in `levels` of each row. */
  const depths = new Int32Array(size);
  const codes = parts.map(() => new Int32Array(size));
  let start = 0;
  sections.forEach((section, depth) => {
    const { length } = section.ids;
    ids.set(section.ids, start);
    depths.fill(depth, start, start + length);
    parts.forEach(({ values }, p) => {
      const isKept = p < levels[depth].level;
      for (let row = 0; row < length; row++) {
        codes[p][start + row] = isKept ? section.codeAt(row, p) : values.length;
      }
    });
    start += length;
  });

  return {
    size,
    parts: parts.map(({ values }, p) => ({
      values: [...values, null],
      codeAt: (row) => codes[p][row],
      ranks: () => ranksWithTotal(values),
    })),
    resultAt(field, row): unknown {
      const id = ids[row];
      if (id !== EMPTY) {
        return levels[depths[row]].groups.resultAt(field, id);
      }
      const accumulator = plan.accumulators[field];
      return accumulator.result(accumulator.create());
    },
    levelAt: (row) => levels[depths[row]].level,
  };
}

function everyGroup(parts: KeyPart[], groups: GroupingSet): Section {
  return {
    ids: new Int32Array(groups.size).map((_, id) => id),
    codeAt: (id, p) => parts[p].codeAt(groups.memberOf(id)),
  };
}

/**
 * A row number is a mixed-radix number of its parts' codes, least significant
 * first.
 */
function everyCombination(
  parts: KeyPart[],
  groups: GroupingSet,
): Section {
  const strides = [1];
  parts.forEach(({ values }, p) => strides.push(strides[p] * values.length));
  const ids = new Int32Array(strides[parts.length]).fill(EMPTY);
  for (let id = 0; id < groups.size; id++) {
    const member = groups.memberOf(id);
    let row = 0;
    parts.forEach(({ codeAt }, p) => row += codeAt(member) * strides[p]);
    ids[row] = id;
  }
  return {
    ids,
    codeAt: (row, p) => Math.floor(row / strides[p]) % parts[p].values.length,
  };
}

/**
 * The rank of each of `values`, followed by the highest rank, for a part that a
 * subtotal omits. Ranks never tie, or the rows of two subtotals would
 * interleave.
 */
function ranksWithTotal(values: unknown[]): Int32Array {
  const ranks = new Int32Array(values.length + 1).fill(values.length);
  values.map((_, code) => code)
    .sort((a, b) => compareKeys(values[a], values[b]))
    .forEach((code, rank) => ranks[code] = rank);
  return ranks;
}
