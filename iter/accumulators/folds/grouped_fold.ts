import type { Fold, SpecFold } from "../../../internal/fold/definition.ts";
import type { KeyTable } from "../../../internal/keys/key_table.ts";
import { immediate } from "../../../internal/promises.ts";
import { withCapacity } from "../../../internal/capacity.ts";
import type { Block } from "../../../internal/source/block.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import { type GroupStates, statesAt } from "../../../internal/state/groups.ts";

/** A group of the outer level. */
interface Parent<K> {
  /**
   * Its state. For a key that has a slot, the inner fold has the current
   * values.
   */
  state: GroupStates<K>;
  /** The table over the keys of `state`. */
  table: KeyTable<K>;
  /** The slot in the inner fold, by key id, of each key that has one. */
  slots: number[];
  /** The ids of those keys. */
  loaded: number[];
}

/**
 * The fold of `grouped`. The inner groups of all outer groups share one set of
 * folds, with a slot each, so the nested spec also runs a block at a time.
 */
export class GroupedFold<T, K> implements Fold<T, GroupStates<K>> {
  readonly #key: Selector<T>;
  readonly #inner: SpecFold<T>;
  readonly #create: () => GroupStates<K>;
  readonly #tableOf: (state: GroupStates<K>) => KeyTable<K>;
  readonly #parents: Parent<K>[] = [];
  /** The slot of each item of the current block. */
  #slots: Int32Array = new Int32Array(1);
  /** The items of that block whose keys were new. */
  readonly #firsts: number[] = [];

  constructor(
    key: Selector<T>,
    inner: SpecFold<T>,
    create: () => GroupStates<K>,
    tableOf: (state: GroupStates<K>) => KeyTable<K>,
  ) {
    this.#key = key;
    this.#inner = inner;
    this.#create = create;
    this.#tableOf = tableOf;
  }

  grow(size: number): void {
    for (let id = this.#parents.length; id < size; id++) {
      this.set(id, this.#create());
    }
  }

  read(block: Block<T>, ids: Int32Array): void {
    const slots = this.#slots = withCapacity(this.#slots, block.count);
    const chunk = block.chunkOf(this.#key);
    const cells = chunk?.cells;
    const offset = block.from - (chunk?.start ?? 0);
    const keyAt = block.readerOf(this.#key);
    let i = 0;
    try {
      for (const { count } = block; i < count; i++) {
        const parent = this.#parents[ids[i]];
        const key = (cells ? cells[offset + i] : keyAt(i)) as K;
        let id = parent.table.quick.get(key);
        if (id < 0) {
          id = this.#idOf(parent, immediate(key, block.indexAt(i)), i);
        }
        slots[i] = parent.slots[id] ?? this.#load(parent, id);
      }
    } catch (error) {
      block.fail(i, error);
    }
    this.#inner.read(block, slots);
  }

  write(block: Block<T>, ids: Int32Array): void {
    this.#inner.write(block, this.#slots);
    while (this.#firsts.length > 0) {
      const i = this.#firsts.pop()!;
      if (i >= block.count) this.#forgetLast(this.#parents[ids[i]]);
    }
  }

  get(id: number): GroupStates<K> {
    const { state, slots, loaded } = this.#parents[id];
    for (const child of loaded) {
      this.#inner.get(slots[child]).forEach((value, field) => {
        state.states[field][child] = value;
      });
    }
    return state;
  }

  set(id: number, state: GroupStates<K>): void {
    const old = this.#parents[id];
    old?.loaded.forEach((child) => this.#inner.release(old.slots[child]));
    const table = this.#tableOf(state);
    this.#parents[id] = { state, table, slots: [], loaded: [] };
  }

  /** The id of the key of item `i`. A new key gets a slot at once. */
  #idOf(parent: Parent<K>, key: K, i: number): number {
    const { table, slots, loaded } = parent;
    const next = table.size;
    const id = table.idOf(key);
    if (id === next) {
      this.#firsts.push(i);
      loaded.push(id);
      slots[id] = this.#inner.allocate();
    }
    return id;
  }

  /**
   * Loads the stored states of the key `id` into a new slot, and returns the
   * slot.
   */
  #load({ state, slots, loaded }: Parent<K>, id: number): number {
    const slot = this.#inner.allocate();
    this.#inner.set(slot, statesAt(state, id));
    slots[id] = slot;
    loaded.push(id);
    return slot;
  }

  /** Rolls back the newest key, which only items past the block's cut had. */
  #forgetLast({ state, table, slots, loaded }: Parent<K>): void {
    const id = table.size - 1;
    table.truncate(id);
    loaded.splice(loaded.lastIndexOf(id), 1);
    for (const slot of slots.splice(id)) this.#inner.release(slot);
    for (const column of state.states) column.splice(id);
  }
}
