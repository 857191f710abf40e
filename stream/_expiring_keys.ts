import { refuse } from "../internal/checks.ts";
import { heapPop, heapPush } from "../internal/heap.ts";
import type { Instant } from "../internal/instant.ts";
import { tooManyGroups } from "../internal/keys/limit.ts";
import { LiveKeys } from "../internal/keys/live_keys.ts";
import type { Block } from "../internal/source/block.ts";
import type { Selector } from "../internal/source/selector.ts";
import type { KeyOptions } from "../internal/types.ts";

/** The fewest new keys between two sweeps. */
const MIN_INTERVAL = 1024;

/** The owner of each group's items, which `ExpiringKeys` asks about expiry. */
export interface Holder {
  /** The time by which all the items of a group have left its frame. */
  expiryOf(group: number): Instant;
  forget(group: number): void;
}

interface Entry {
  key: number;
  group: number;
  /** A lower bound on the group's expiry, which rises as items arrive. */
  expiry: Instant;
}

const expiresFirst = (a: Entry, b: Entry): boolean => a.expiry < b.expiry;

/**
 * Gives each key of a `RunningStream` a group, and frees those that have expired.
 *
 * Only each key's own times must ascend, so one key's time does not show that
 * another has expired. A sweep therefore frees only the groups that expired by
 * the earliest time seen since the last sweep. An item whose key may have been
 * freed too soon is an error.
 */
export class ExpiringKeys<T, K> {
  readonly #keys: LiveKeys<T, K>;
  readonly #holder: Holder;
  /** The group of each key that has one. */
  #groups = new Map<number, number>();
  readonly #heap: Entry[] = [];
  readonly #free: number[] = [];
  #keysToSweep = MIN_INTERVAL;
  /** The earliest time since the last sweep. */
  #earliest: Instant = Infinity;
  /** The latest expiry of a group that was freed. */
  #forgottenUntil: Instant = -Infinity;

  constructor(key: Selector<T>, options: KeyOptions<K>, holder: Holder) {
    this.#keys = new LiveKeys(key, options);
    this.#holder = holder;
  }

  /** Reads the key of a one-item block. */
  read(block: Block<T>): void {
    const renumber = this.#keys.renew(this.#heap.length);
    if (renumber) {
      for (const entry of this.#heap) entry.key = renumber(entry.key);
      this.#groups = new Map(this.#heap.map(({ key, group }) => [key, group]));
    }
    this.#keys.read(block);
  }

  /**
   * The group of the key just read. `time` and `index` are those of its item.
   */
  groupAt(time: Instant, index: number): number {
    if (time < this.#earliest) this.#earliest = time;
    const key = this.#keys.ids[0];
    return this.#groups.get(key) ?? this.#start(key, time, index);
  }

  #start(key: number, time: Instant, index: number): number {
    if (time < this.#forgottenUntil) {
      const rule = "keys that expired have been forgotten, so the time of a " +
        `key that is not held must be from ${this.#forgottenUntil} on`;
      refuse(`place item ${index}`, rule, time, RangeError);
    }
    this.#keysToSweep--;
    if (this.#keysToSweep === 0) this.#sweep();
    const { limit } = this.#keys;
    if (this.#heap.length === limit && !this.#freeOneBy(time)) {
      throw tooManyGroups(limit, this.#keys.keyOf(0));
    }
    const group = this.#free.pop() ?? this.#heap.length;
    this.#groups.set(key, group);
    heapPush(this.#heap, { key, group, expiry: time }, expiresFirst);
    return group;
  }

  #sweep(): void {
    while (this.#freeOneBy(this.#earliest));
    this.#earliest = Infinity;
    this.#keysToSweep = Math.max(MIN_INTERVAL, this.#heap.length >> 1);
  }

  /**
   * Frees one group that has expired by `time`, and returns whether it found
   * one.
   */
  #freeOneBy(time: Instant): boolean {
    const heap = this.#heap;
    while (heap.length > 0 && heap[0].expiry <= time) {
      const entry = heapPop(heap, expiresFirst);
      const expiry = this.#holder.expiryOf(entry.group);
      if (expiry > entry.expiry) {
        entry.expiry = expiry;
        heapPush(heap, entry, expiresFirst);
        continue;
      }
      this.#holder.forget(entry.group);
      this.#groups.delete(entry.key);
      this.#free.push(entry.group);
      if (expiry > this.#forgottenUntil) this.#forgottenUntil = expiry;
      return true;
    }
    return false;
  }
}
