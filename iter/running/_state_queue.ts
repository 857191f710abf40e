import type { Plan } from "../../internal/fold/plan.ts";

/** The states of a spec, as plain data. */
type SpecStates = unknown[];

interface Segment {
  /** The states of each of its items, oldest first. */
  items: SpecStates[];
  /** The merged states of the segments that are newer. */
  after: SpecStates;
}

/**
 * A queue of per-item states that gives their in-order merge, at an amortized
 * constant number of merges per item. It never subtracts.
 *
 * It is the two-stack queue: new items go on the back, and when the front runs
 * out, the back becomes a front of suffixes. Holding all `n` suffixes at once
 * would take O(n²) memory for a state that grows, such as that of a median. So
 * the back is first cut into segments of `sqrt(n)`, which are opened in turn.
 */
export class StateQueue {
  length = 0;
  readonly #plan: Plan<never, unknown>;
  /** The suffixes of the oldest segment, with the longest on top. */
  #front: SpecStates[] = [];
  /** The other segments, with the oldest on top, and their merged states. */
  readonly #segments: Segment[] = [];
  #afterFront: SpecStates = [];
  /** The states of each item newer than the segments, and their merge. */
  #back: SpecStates[] = [];
  #backTotal: SpecStates;

  constructor(plan: Plan<never, unknown>) {
    this.#plan = plan;
    this.#backTotal = plan.create();
  }

  /** Adds the states of an item. The queue owns them, and may mutate them. */
  push(item: SpecStates): void {
    this.#mergeInto(this.#backTotal, item);
    this.#back.push(item);
    this.length++;
  }

  /** Drops the oldest item. */
  shift(): void {
    if (this.#front.length === 0) this.#flip();
    this.#front.pop();
    if (this.#front.length === 0) this.#openSegment();
    this.length--;
  }

  /** The merged states of all the items. The caller must not mutate them. */
  total(): SpecStates {
    const front = this.#front;
    if (front.length === 0) return this.#backTotal;
    const total = this.#plan.create();
    this.#mergeInto(total, front[front.length - 1]);
    this.#mergeInto(total, this.#afterFront);
    this.#mergeInto(total, this.#backTotal);
    return total;
  }

  #flip(): void {
    const back = this.#back;
    const size = Math.ceil(Math.sqrt(back.length));
    let after = this.#plan.create();
    for (let end = back.length; end > size; end -= size) {
      const items = back.splice(end - size);
      this.#segments.push({ items, after });
      const total = this.#plan.create();
      for (const item of items) this.#mergeInto(total, item);
      this.#mergeInto(total, after);
      after = total;
    }
    this.#segments.push({ items: back, after });
    this.#back = [];
    this.#backTotal = this.#plan.create();
    this.#openSegment();
  }

  #openSegment(): void {
    const segment = this.#segments.pop();
    if (!segment) return;
    const front = segment.items.reverse();
    for (let n = 1; n < front.length; n++) {
      this.#mergeInto(front[n], front[n - 1]);
    }
    this.#front = front;
    this.#afterFront = segment.after;
  }

  #mergeInto(left: SpecStates, right: SpecStates): void {
    const { accumulators } = this.#plan;
    for (let field = 0; field < left.length; field++) {
      left[field] = accumulators[field].merge(left[field], right[field]);
    }
  }
}
