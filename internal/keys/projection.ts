import { withCapacity } from "../capacity.ts";
import { CodeTable } from "./code_table.ts";
import type { TupleTable } from "./tuple_table.ts";

/** `#place` handles at most this many finer groups in one call. */
const PAGE = 2048;

/** Assigns ids to the coarser groups formed by keeping some parts of each tuple. */
export class Projection {
  /** The positions of those parts. */
  readonly positions: number[];
  /**
   * The projection whose groups this one merges. If unset, it merges the
   * table's.
   */
  readonly finer: Projection | undefined;
  /** The group of each item of the current block. */
  ids: Int32Array = new Int32Array(1);
  readonly #table: TupleTable;
  readonly #codes: CodeTable;
  readonly #members: number[] = [];
  #parents: Int32Array = new Int32Array(1);
  /** How many of the finer groups have a parent. */
  #placed = 0;
  #scratch: Int32Array = new Int32Array(1);

  /** `finer` must keep every part that this one does. */
  constructor(
    table: TupleTable,
    positions: number[],
    finer: Projection | undefined,
  ) {
    this.positions = positions;
    this.finer = finer;
    this.#table = table;
    this.#codes = new CodeTable(positions.length);
  }

  /** With no parts there is one group, even if there are no items. */
  get size(): number {
    return this.positions.length === 0 ? 1 : this.#members.length;
  }

  /** For each finer group, the id of the group here that contains it. */
  get parents(): Int32Array {
    return this.#parents.subarray(0, this.#placed);
  }

  /** The table's id for the first tuple in the group `id`. */
  memberOf(id: number): number {
    return this.#members[id];
  }

  /** Gives each new finer group a parent. Call `finer.catchUp` first. */
  catchUp(): void {
    const { size } = this.finer ?? this.#table;
    this.#parents = withCapacity(this.#parents, size);
    while (this.#placed < size) {
      this.#place(Math.min(PAGE, size - this.#placed));
    }
  }

  /** Computes `ids` from the table's ids. Call `finer.findIds` first. */
  findIds(tableIds: Int32Array, count: number): void {
    this.catchUp();
    const finerIds = this.finer?.ids ?? tableIds;
    const parents = this.#parents;
    const ids = this.ids = withCapacity(this.ids, count);
    for (let i = 0; i < count; i++) ids[i] = parents[finerIds[i]];
  }

  #place(count: number): void {
    const { positions, finer } = this;
    const { parts, codes } = this.#table;
    const from = this.#placed;
    const memberAt = (i: number): number =>
      finer ? finer.memberOf(from + i) : from + i;
    const scratch = this.#scratch = withCapacity(
      this.#scratch,
      count * positions.length,
    );
    positions.forEach((position, p) => {
      for (let i = 0; i < count; i++) {
        scratch[p * count + i] = codes.codeAt(memberAt(i), position);
      }
    });
    const parents = this.#parents.subarray(from);
    this.#codes.reserve(
      count,
      positions.map((position) => parts[position].size - 1),
    );
    this.#codes.idsOf(scratch, count, count, Infinity, parents);
    for (let i = 0; i < count; i++) {
      if (parents[i] === this.#members.length) this.#members.push(memberAt(i));
    }
    this.#placed += count;
  }
}
