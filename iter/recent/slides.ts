// The groups of a `RecentAggregator`, in slides (panes) of time that expire
// whole.
import type { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import { copyKey } from "../../internal/keys/copy.ts";
import { checkNewGroup } from "../../internal/keys/limit.ts";
import type { LiveKeys } from "../../internal/keys/live_keys.ts";
import { withCapacity } from "../../internal/capacity.ts";
import type { Block } from "../../internal/source/block.ts";
import {
  type GroupStates,
  type LazyGroups,
  statesAt,
} from "../../internal/state/groups.ts";

/**
 * The groups of one slide. A group's slot is its index, in first-seen order.
 */
interface Slide<T, K> {
  readonly n: number;
  readonly states: States<T>;
  /** The key in each slot. */
  readonly keys: K[];
  /** The slot of each key id, in order of slot. */
  slots: Map<number, number>;
}

/** A key with its states. */
type Group<K> = [key: K, states: unknown[]];

/** Numbered slides, which share one table of keys. */
export class Slides<T, K> {
  readonly #plan: Plan<T, unknown>;
  readonly #keys: LiveKeys<T, K>;
  /** Oldest first. */
  readonly #slides: Slide<T, K>[] = [];
  /** A reference count: how many slides have each key id. It holds no zeros. */
  #uses = new Map<number, number>();
  /** The slot of each item that is being added. */
  #slots: Int32Array = new Int32Array(1);

  constructor(plan: Plan<T, unknown>, keys: LiveKeys<T, K>) {
    this.#plan = plan;
    this.#keys = keys;
  }

  /** Forgets the slides before `n`, and the keys that only they had. */
  dropBefore(n: number): void {
    const slides = this.#slides;
    while (slides.length > 0 && slides[0].n < n) {
      for (const id of slides.shift()!.slots.keys()) this.#release(id);
    }
    const idFor = this.#keys.renew(this.#uses.size);
    if (!idFor) return;
    const renumber = (map: Map<number, number>): Map<number, number> =>
      new Map(Array.from(map, ([id, value]) => [idFor(id), value]));
    this.#uses = renumber(this.#uses);
    for (const slide of slides) slide.slots = renumber(slide.slots);
  }

  /** Adds `block` to slide `n`, up to an item that is refused, which leaves no trace. */
  add(n: number, block: Block<T>): void {
    const keys = this.#keys;
    const slide = this.#open(n);
    const before = slide.keys.length;
    keys.read(block);
    const { ids } = keys;
    const slots = this.#slots = withCapacity(this.#slots, block.count);
    block.each((i) => {
      slots[i] = slide.slots.get(ids[i]) ??
        this.#enter(slide, ids[i], keys.keyOf(i));
    });
    const entered = block.count;
    slide.states.add(block, slots, slide.keys.length);
    if (block.count === entered) return;
    const kept = slots.subarray(0, block.count)
      .reduce((size, slot) => Math.max(size, slot + 1), before);
    for (let i = block.count; i < entered; i++) {
      if (slots[i] < kept || !slide.slots.delete(ids[i])) continue;
      this.#release(ids[i]);
      if (slots[i] < slide.states.size) slide.states.empty(slots[i]);
    }
    slide.keys.length = kept;
  }

  /** The states of `key` over the slides up to `last`, if it has any. */
  statesOf(key: K, last: number): unknown[] | undefined {
    const id = this.#keys.find(key);
    if (id === undefined) return undefined;
    let merged: unknown[] | undefined;
    for (const slide of this.#slides) {
      if (slide.n <= last) merged = this.#mergeFrom(slide, id, merged);
    }
    return merged;
  }

  /** Each key of the slides up to `last`, with its states over them. */
  groups(last: number): Iterable<Group<K>> {
    const slides = this.#slides.filter(({ n }) => n <= last);
    const merged = new Map<number, Group<K>>();
    for (const slide of slides) {
      for (const [id, slot] of slide.slots) {
        const [key, states] = merged.get(id) ?? [slide.keys[slot]];
        merged.set(id, [key, this.#mergeFrom(slide, id, states)!]);
      }
    }
    return merged.values();
  }

  /** The groups of all slides concatenated, and how many each slide has. */
  list(): { groups: LazyGroups<K>; sizes: [n: number, size: number][] } {
    const slides = this.#slides.filter(({ keys }) => keys.length > 0);
    // Positions are asked for in ascending order, so one cursor will do.
    let at = 0;
    let start = 0;
    return {
      groups: {
        keys: slides.flatMap(({ keys }) => keys),
        statesAt(position): unknown[] {
          if (position - start === slides[at].keys.length) {
            start = position;
            at++;
          }
          return slides[at].states.get(position - start);
        },
      },
      sizes: slides.map(({ n, keys }) => [n, keys.length]),
    };
  }

  /** Merges groups into distinct slides, or else throws and changes nothing. */
  merge(incoming: [n: number, groups: GroupStates<K>][]): void {
    // The merged groups are staged, and committed once nothing can fail.
    const fresh = new Set<number>();
    const staged = incoming.map(([n, groups]) => {
      const slide = this.#open(n);
      return [slide, this.#mergedWith(slide, groups, fresh)] as const;
    });
    for (const [slide, merged] of staged) {
      for (const [id, [key, states]] of merged) {
        const slot = slide.slots.get(id) ?? this.#enter(slide, id, key);
        slide.states.grow(slot + 1);
        slide.states.set(slot, states);
      }
    }
  }

  /**
   * Merges `groups` onto copies of `slide`'s states, by key id. Adds new ids to
   * `fresh`.
   */
  #mergedWith(
    slide: Slide<T, K>,
    groups: GroupStates<K>,
    fresh: Set<number>,
  ): Map<number, Group<K>> {
    const plan = this.#plan;
    const merged = new Map<number, Group<K>>();
    groups.keys.forEach((key, position) => {
      const id = this.#keys.idOf(key);
      if (!this.#uses.has(id) && !fresh.has(id)) {
        checkNewGroup(this.#uses.size + fresh.size, this.#keys.limit, key);
        fresh.add(id);
      }
      const own = merged.get(id)?.[1] ?? this.#mergeFrom(slide, id) ??
        plan.create();
      merged.set(id, [
        copyKey(key),
        plan.merge(own, statesAt(groups, position)),
      ]);
    });
    return merged;
  }

  /**
   * Merges `slide`'s states for the key `id` into `states`, which it may
   * mutate.
   */
  #mergeFrom(
    slide: Slide<T, K>,
    id: number,
    states?: unknown[],
  ): unknown[] | undefined {
    const slot = slide.slots.get(id);
    if (slot === undefined) return states;
    return this.#plan.merge(
      states ?? this.#plan.create(),
      slide.states.get(slot),
    );
  }

  /** Slide `n`, which is made if there is none. */
  #open(n: number): Slide<T, K> {
    const slides = this.#slides;
    let at = slides.length;
    while (at > 0 && slides[at - 1].n >= n) at--;
    if (slides[at]?.n !== n) {
      const states = new States(this.#plan);
      slides.splice(at, 0, { n, states, keys: [], slots: new Map() });
    }
    return slides[at];
  }

  /** Gives a key a slot in `slide`. */
  #enter(slide: Slide<T, K>, id: number, key: K): number {
    const uses = this.#uses.get(id) ?? 0;
    if (uses === 0) checkNewGroup(this.#uses.size, this.#keys.limit, key);
    this.#uses.set(id, uses + 1);
    slide.slots.set(id, slide.keys.length);
    return slide.keys.push(key) - 1;
  }

  #release(id: number): void {
    const uses = this.#uses.get(id)! - 1;
    if (uses > 0) this.#uses.set(id, uses);
    else this.#uses.delete(id);
  }
}
