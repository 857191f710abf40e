import { withCapacity } from "../capacity.ts";
import { Block, NO_ITEMS } from "./block.ts";
import { itself } from "./selector.ts";

/** Some of the items of a block. They keep their indices, and share its rows. */
export class Subset<T> extends Block<T> {
  #parent: Block<T> | undefined;
  /** The position of each item in the parent. */
  #positions: Int32Array = new Int32Array(0);
  /** How many items were selected, before any cut. */
  #selected = 0;
  /** Scratch space for `offsets`, used if the parent has a selection vector too. */
  #scratch: Int32Array = new Int32Array(0);

  constructor(awaits: boolean = false) {
    super({ call: itself }, awaits);
  }

  /** Holds the items of `parent` at the first `count` of `positions`, which ascend. */
  select(parent: Block<T>, positions: Int32Array, count: number): void {
    this.#parent = parent;
    this.#positions = positions;
    this.#selected = count;
    this.open(count);
    this.key = parent.key;
    this.batch = parent.batch;
    this.table = parent.table;
    this.length = parent.length;
    this.from = parent.from;
    this.index = parent.index;
    this.items = parent.items;
    this.offset = parent.offset;
    this.failure = parent.failure;
    this.pending = undefined;
    this.offsets = this.#offsetsIn(parent);
  }

  override get root(): Block<T> {
    return this.#parent!.root;
  }

  override get span(): number {
    const isCut = this.count < this.#selected;
    return isCut ? this.offsetAt(this.count) : this.#parent!.span;
  }

  /** The position of item `i` in the parent. */
  positionAt(i: number): number {
    return this.#positions[i];
  }

  /** Cuts the parent short where this subset was cut. */
  cutParent(): void {
    const parent = this.#parent!;
    if (this.count < this.#selected) {
      parent.count = this.positionAt(this.count);
    } else if (!this.failure) return;
    parent.failure = this.failure;
    parent.pending = this.pending;
  }

  /** Drops the items that the parent has lost since they were selected. */
  followParent(): void {
    const end = this.#parent!.count;
    while (this.count > 0 && this.positionAt(this.count - 1) >= end) {
      this.count--;
    }
    this.#selected = this.count;
    this.failure = this.#parent!.failure;
  }

  /** Releases the batch. */
  close(): void {
    this.#parent = undefined;
    this.count = 0;
    this.clearCaches();
    this.table = undefined;
    this.items = NO_ITEMS;
    this.failure = undefined;
  }

  #offsetsIn({ count: all, offsets }: Block<T>): Int32Array | undefined {
    const { count } = this;
    // If no item was dropped, no column needs to be gathered.
    if (count === all) return offsets;
    if (!offsets) return this.#positions;
    const scratch = this.#scratch = withCapacity(this.#scratch, count);
    for (let i = 0; i < count; i++) scratch[i] = offsets[this.#positions[i]];
    return scratch;
  }
}
