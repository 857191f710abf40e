// What `TumblingWindows`, `PaneWindows` and `OrderedWindows` share.
import type { Plan } from "../../internal/fold/plan.ts";
import type { States } from "../../internal/fold/states.ts";
import type { Renumber } from "../../internal/keys/live_keys.ts";
import type { Block } from "../../internal/source/block.ts";
import { partOf, passFailure } from "../../internal/source/part.ts";
import type { WindowLayout } from "./layout.ts";
import { byWindow } from "./roster.ts";
import type { Span } from "./spans.ts";
import type { Arrivals } from "./store.ts";

/**
 * A partial aggregate, or partial for short: the states for those items of one
 * key that fall in the same range of windows.
 */
export interface PartialAggregate<K> extends Span {
  key: K;
  /** The index of its states in the `PartialTable`. */
  slot: number;
  /** Orders the keys of a window by first appearance. */
  serial: number;
}

/** A partial in the form that is saved, or moved to another `OpenWindows`. */
export interface StoredPartial<K> extends Span {
  key: K;
  states: unknown[];
  /** Whether it has had items since early results were last emitted. */
  isChanged: boolean;
}

/** Makes an output from the result for a key in window `n`. */
export type Emitter<K, R, O> = (n: number, key: K, value: R) => O;

/** The states of the open windows. */
export interface OpenWindows<T, K, R> {
  readonly table: PartialTable<T, R, PartialAggregate<K>>;
  /** Adds the items from `from` up to `to`, and cuts the block at a bad one. */
  add(arrivals: Arrivals<T>, from: number, to: number): void;
  /** Emits each group of window `n`, and frees what no later window needs. */
  close<O>(n: number, emit: Emitter<K, R, O>): Iterable<O>;
  /** Emits the open windows' groups that have changed since the last call. */
  changes<O>(emit: Emitter<K, R, O>): Iterable<O>;
  renumber(idFor: Renumber): void;
  /** Inserts a stored partial, or returns false if an open one conflicts. */
  put(partial: StoredPartial<K>): boolean;
}

/** The open partials by slot, with their states. */
export class PartialTable<T, R, P extends PartialAggregate<unknown>> {
  size = 0;
  readonly states: States<T>;
  readonly #plan: Plan<T, R>;
  readonly #bySlot: (P | undefined)[] = [];
  /** The slots that have changed, if early results are wanted. */
  readonly #changed: Set<number> | undefined;

  constructor(plan: Plan<T, R>, states: States<T>, tracksChanges: boolean) {
    this.states = states;
    this.#plan = plan;
    this.#changed = tracksChanges ? new Set() : undefined;
  }

  get hasChanges(): boolean {
    return this.#changed !== undefined && this.#changed.size > 0;
  }

  /** Allocates a slot with empty states for `partial`. */
  open(partial: P): P {
    partial.slot = this.states.allocate();
    this.#bySlot[partial.slot] = partial;
    this.size++;
    return partial;
  }

  /** Gives a new partial the contents of a stored or copied one. */
  fill({ slot }: P, states: unknown[], isChanged: boolean): void {
    this.states.set(slot, states);
    if (isChanged) this.#changed?.add(slot);
  }

  release({ slot }: P): void {
    this.states.release(slot);
    this.#bySlot[slot] = undefined;
    this.#changed?.delete(slot);
    this.size--;
  }

  /**
   * Adds the items from `from` up to `to`. Item `from + i` goes to `slots[i]`.
   */
  add(block: Block<T>, from: number, to: number, slots: Int32Array): void {
    if (from === to) return;
    const part = partOf(block, from, to);
    this.addPart(part, slots);
    passFailure(part, from, block);
  }

  /** Adds item `i` of `part` to `slots[i]`. */
  addPart(part: Block<T>, slots: Int32Array): void {
    this.states.add(part, slots, this.states.size);
    const changed = this.#changed;
    if (!changed) return;
    for (let i = 0; i < part.count; i++) changed.add(slots[i]);
  }

  resultOf({ slot }: PartialAggregate<unknown>): R {
    return this.#plan.assemble((field) => this.states.result(field, slot));
  }

  isChanged({ slot }: P): boolean {
    return this.#changed?.has(slot) ?? false;
  }

  /** The partials that have changed since the last call. */
  takeChanged(): P[] {
    const partials = Array.from(
      this.#changed ?? [],
      (slot) => this.#bySlot[slot]!,
    );
    this.#changed?.clear();
    return partials;
  }

  /** Every partial, in an order in which `put` rebuilds the same windows. */
  list(): P[] {
    return this.#bySlot.filter((partial) => partial !== undefined)
      .sort((a, b) => a.serial - b.serial);
  }
}

/** `OpenWindows.changes`, where a key has just one partial in each window. */
export function* changesOf<T, K, R, O>(
  table: PartialTable<T, R, PartialAggregate<K>>,
  layout: WindowLayout,
  emit: Emitter<K, R, O>,
): Generator<O> {
  const copies = table.takeChanged().map((partial) => ({ ...partial }));
  for (const [n, partial] of byWindow(layout, copies)) {
    yield emit(n, partial.key, table.resultOf(partial));
  }
}
