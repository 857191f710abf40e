// Grouping by a whole key and by some of its parts in one pass, as SQL's
// GROUPING SETS does. It serves the subtotals of `rollup` and `crosstab`.
import { IdReader } from "../keys/id_reader.ts";
import { Projection } from "../keys/projection.ts";
import type { Keys } from "../keys/table.ts";
import type { TupleTable } from "../keys/tuple_table.ts";
import type { Block } from "../source/block.ts";
import { type Fields, foldableDefinitionOf } from "./definition.ts";
import type { Plan } from "./plan.ts";
import { type Shared, States } from "./states.ts";

/** The groups that result from keeping some parts of the key. */
export interface GroupingSet {
  readonly size: number;
  /** The id of the first whole-key group within the group `id`. */
  memberOf(id: number): number;
  /** The result of one accumulator of the plan. */
  resultAt(field: number, id: number): unknown;
}

/** A set of fewer parts than the whole key. */
interface CoarseSet<T> {
  groups: Projection;
  /** The states of the non-additive accumulators, which are fed every item. */
  fed: States<T>;
}

/** Groups by whole keys, and also by each of some sets of their parts. */
export class GroupingSets<T, K> {
  readonly table: Keys<K>;
  readonly plan: Plan<T, unknown>;
  readonly #reader: IdReader<K>;
  readonly #states: States<T>;
  readonly #sets: CoarseSet<T>[] = [];
  /** The fields of the plan that are fed every item rather than merged. */
  readonly #fedFields: number[];

  /**
   * Each of `sets` lists the positions of the parts to keep. Unless all are
   * empty, `table` must be a `TupleTable`.
   */
  constructor(table: Keys<K>, plan: Plan<T, unknown>, sets: number[][]) {
    this.table = table;
    this.plan = plan;
    this.#reader = new IdReader(table);
    // Additive totals are merged at the end. Other accumulators may depend on
    // the order of the items, if only in ties or in rounding, so each set is
    // fed every item.
    const fields = plan.accumulators.flatMap((accumulator, field) =>
      foldableDefinitionOf(accumulator)?.isAdditive ? [] : [field]
    );
    this.#fedFields = fields;
    const fed: Fields<T> = {
      names: plan.names && fields.map((field) => plan.names![field]),
      accumulators: fields.map((field) => plan.accumulators[field]),
    };
    // With their inputs shared, a value's callback runs once for all the sets.
    const shared: Shared<T> = { inputs: [], customs: [], unsettled: [] };
    this.#states = fields.length > 0
      ? new StatesOfSets(plan, shared, this.#sets)
      : new States(plan);
    for (const positions of sets) {
      const last = this.#sets.at(-1)?.groups;
      const isWithin = positions.every((p) => last?.positions.includes(p));
      this.#sets.push({
        groups: new Projection(
          table as Keys<unknown> as TupleTable,
          positions,
          isWithin ? last : undefined,
        ),
        fed: new States(fed, [], shared),
      });
    }
  }

  /**
   * Adds the items of `block`, and returns their ids. An error leaves this
   * object unusable.
   */
  add(block: Block<T>): Int32Array {
    const ids = this.#reader.read(block);
    this.#states.add(block, ids, this.table.size);
    return ids;
  }

  /** The groups by the whole key, and then those of each set. */
  finish(): GroupingSet[] {
    const whole = this.#states;
    const { accumulators } = this.plan;
    const fedFields = this.#fedFields;
    const mergedOf = new Map<Projection | undefined, States<T>>([[
      undefined,
      whole,
    ]]);
    const coarse = this.#sets.map(({ groups, fed }): GroupingSet => {
      groups.catchUp();
      const merged = new States(this.plan);
      mergedOf.set(groups, merged);
      fed.grow(groups.size);
      accumulators.forEach((accumulator, field) => {
        if (fedFields.includes(field)) return;
        merged.grow(groups.size);
        const finer = mergedOf.get(groups.finer)!.folds[field];
        const fold = merged.folds[field];
        groups.parents.forEach((parent, id) =>
          fold.set(parent, accumulator.merge(fold.get(parent), finer.get(id)))
        );
      });
      return {
        size: groups.size,
        memberOf: (id) => groups.memberOf(id),
        resultAt(field, id): unknown {
          const place = fedFields.indexOf(field);
          return place < 0 ? merged.result(field, id) : fed.result(place, id);
        },
      };
    });
    return [{
      size: this.table.size,
      memberOf: (id) => id,
      resultAt: (field, id) => whole.result(field, id),
    }, ...coarse];
  }
}

/** States that also pass each block to the states of the coarser sets. */
class StatesOfSets<T> extends States<T> {
  readonly #sets: CoarseSet<T>[];

  constructor(plan: Plan<T, unknown>, shared: Shared<T>, sets: CoarseSet<T>[]) {
    super(plan, [], shared);
    this.#sets = sets;
  }

  override read(block: Block<T>, ids: Int32Array): void {
    super.read(block, ids);
    for (const { groups, fed } of this.#sets) {
      groups.findIds(ids, block.count);
      fed.grow(groups.size);
      fed.read(block, groups.ids);
    }
  }

  override write(block: Block<T>, ids: Int32Array): void {
    super.write(block, ids);
    for (const { groups, fed } of this.#sets) fed.write(block, groups.ids);
  }
}
