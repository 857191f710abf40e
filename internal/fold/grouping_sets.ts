// Grouping by a whole key and by some of its parts in one pass, as SQL's
// GROUPING SETS does. It serves the subtotals of `rollup` and `crosstab`.
import { CodeTable } from "../keys/code_table.ts";
import { IdReader } from "../keys/id_reader.ts";
import type { Keys } from "../keys/table.ts";
import type { TupleTable } from "../keys/tuple_table.ts";
import { withRoom } from "../room.ts";
import type { Block } from "../source/block.ts";
import { foldableDefinitionOf } from "./definition.ts";
import type { Plan } from "./plan.ts";
import { States } from "./states.ts";

/** The groups that result from keeping some parts of the key. */
export interface GroupingSet<T> {
  readonly size: number;
  readonly states: States<T>;
  /** The id, by the whole key, of the first group that lies in the group `id`. */
  memberOf(id: number): number;
}

/**
 * Merging the states of these gives what one pass over the items would. Others
 * may depend on the order of the items, if only in ties or in rounding.
 */
const MERGED_EXACTLY = ["count", "mean", "sum"];

/** Groups by whole keys, and also by each of some sets of their parts. */
export class GroupingSets<T, K> {
  readonly table: Keys<K>;
  readonly plan: Plan<T, unknown>;
  /** The groups by the whole key. */
  readonly whole: GroupingSet<T>;
  readonly #reader: IdReader<K>;
  readonly #sets: CoarseSet<T>[] = [];
  readonly #merges: boolean;

  /**
   * Each of `sets` lists the positions of the parts to keep. Unless all are
   * empty, `table` must be a `TupleTable`.
   */
  constructor(table: Keys<K>, plan: Plan<T, unknown>, sets: number[][]) {
    this.table = table;
    this.plan = plan;
    this.#reader = new IdReader(table);
    this.#merges = plan.accumulators.every((accumulator) =>
      MERGED_EXACTLY.includes(foldableDefinitionOf(accumulator)?.name ?? "")
    );
    // With their inputs shared, a value's callback runs once for all the sets.
    const shared = { inputs: [], customs: [], unsettled: [] };
    const states = this.#merges
      ? new States(plan)
      : new StatesOfSets(plan, shared, this.#sets);
    this.whole = {
      get size(): number {
        return table.size;
      },
      states,
      memberOf: (id) => id,
    };
    for (const positions of sets) {
      const last = this.#sets.at(-1);
      const isWithin = last &&
        positions.every((p) => last.positions.includes(p));
      this.#sets.push(
        new CoarseSet(
          table as Keys<unknown> as TupleTable,
          positions,
          isWithin ? last : this.whole,
          new States(plan, [], shared),
        ),
      );
    }
  }

  /** Adds the items of `block`, and gives their ids. After an error it is of no use. */
  add(block: Block<T>): Int32Array {
    const ids = this.#reader.read(block);
    this.whole.states.add(block, ids, this.table.size);
    return ids;
  }

  /** The groups of each set. It is called once, after the last block. */
  finish(): GroupingSet<T>[] {
    for (const set of this.#sets) {
      set.catchUp();
      // Fast because the work is done for each group, and not for each item.
      if (this.#merges) set.mergeFiner(this.plan);
    }
    return this.#sets;
  }
}

/** A set whose groups each lie in one group of another. */
interface FinerSet<T> extends GroupingSet<T> {
  /** The group of each item of the block in hand, unless it is the whole key's. */
  readonly ids?: Int32Array;
}

/** A set that is made by joining the groups of a finer one. */
class CoarseSet<T> implements FinerSet<T> {
  readonly positions: number[];
  readonly states: States<T>;
  ids: Int32Array = new Int32Array(1);
  readonly #table: TupleTable;
  readonly #finer: FinerSet<T>;
  readonly #codes: CodeTable;
  readonly #members: number[] = [];
  /** For each group of the finer set, the group that it lies in. */
  readonly #parents: number[] = [];
  readonly #key: Int32Array;

  constructor(
    table: TupleTable,
    positions: number[],
    finer: FinerSet<T>,
    states: States<T>,
  ) {
    this.positions = positions;
    this.states = states;
    this.#table = table;
    this.#finer = finer;
    this.#codes = new CodeTable(positions.length);
    this.#key = new Int32Array(positions.length);
  }

  /** The grand total has its one group even if there are no items. */
  get size(): number {
    return this.positions.length === 0 ? 1 : this.#members.length;
  }

  memberOf(id: number): number {
    return this.#members[id];
  }

  /** Places the groups that the finer set has gained. */
  catchUp(): void {
    const { positions } = this;
    const key = this.#key;
    for (let id = this.#parents.length; id < this.#finer.size; id++) {
      const member = this.#finer.memberOf(id);
      for (let n = 0; n < positions.length; n++) {
        key[n] = this.#table.codes.codeAt(member, positions[n]);
      }
      const known = this.#codes.find(key);
      this.#parents.push(known ?? this.#members.length);
      if (known !== undefined) continue;
      this.#codes.add(key);
      this.#members.push(member);
    }
    this.states.grow(this.size);
  }

  /** Finds `ids`, from those by the whole key. The finer set must have its own. */
  findIds(wholeIds: Int32Array, count: number): void {
    this.catchUp();
    const finerIds = this.#finer.ids ?? wholeIds;
    const parents = this.#parents;
    const ids = this.ids = withRoom(this.ids, count);
    for (let i = 0; i < count; i++) ids[i] = parents[finerIds[i]];
  }

  /** Gives each group the merged states of those that lie in it. */
  mergeFiner(plan: Plan<T, unknown>): void {
    const merged = Array.from({ length: this.size }, () => plan.create());
    this.#parents.forEach((parent, id) => {
      merged[parent] = plan.merge(merged[parent], this.#finer.states.get(id));
    });
    merged.forEach((states, id) => this.states.set(id, states));
  }
}

/** States that hand each block on to those of the coarser sets. */
class StatesOfSets<T> extends States<T> {
  readonly #sets: CoarseSet<T>[];

  constructor(
    plan: Plan<T, unknown>,
    shared: ConstructorParameters<typeof States<T>>[2],
    sets: CoarseSet<T>[],
  ) {
    super(plan, [], shared);
    this.#sets = sets;
  }

  override read(block: Block<T>, ids: Int32Array): void {
    super.read(block, ids);
    for (const set of this.#sets) {
      set.findIds(ids, block.count);
      set.states.read(block, set.ids);
    }
  }

  override write(block: Block<T>, ids: Int32Array): void {
    super.write(block, ids);
    for (const set of this.#sets) set.states.write(block, set.ids);
  }
}
