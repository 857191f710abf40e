import { type Instant, later } from "../../internal/instant.ts";
import type { WindowLayout } from "./layout.ts";
import { SortedList } from "./sorted_list.ts";

/** Which windows of a layout have closed, and which have groups to emit. */
export class Schedule {
  readonly layout: WindowLayout;
  /** The oldest window that is open, whether or not it has items. */
  oldest = -Infinity;
  /** The start of `oldest`. No item from this time on is late. */
  floor: Instant = -Infinity;
  /** When `oldest` closes. No window closes before this time. */
  ceiling: Instant = -Infinity;
  /** When the oldest window that has groups closes. */
  nextDue: Instant = Infinity;
  readonly #lateness: number;
  /** The windows that have groups. */
  #windows = new SortedList<number>();

  constructor(layout: WindowLayout, lateness: number) {
    this.layout = layout;
    this.#lateness = lateness;
    if (lateness === Infinity) this.ceiling = Infinity;
  }

  /** Closes the windows that are over at the watermark `now`. */
  advance(now: Instant): void {
    if (now < this.ceiling) return;
    const { layout } = this;
    const edge = later(now, -this.#lateness);
    if (!layout.fits(edge)) {
      // The lateness is so long that it reaches back past every window.
      this.ceiling = later(-layout.reach, this.#lateness);
      return;
    }
    // The subtraction may round either way, so the neighbours are tried too.
    let n = layout.firstAt(edge);
    const before = layout.before(n);
    if (this.#closeOf(before) > now) n = before;
    else if (this.#closeOf(n) <= now) n = layout.after(n);
    this.oldest = n;
    this.floor = layout.startOf(n);
    this.ceiling = this.#closeOf(n);
  }

  /** Forgets which windows have groups. */
  clear(): void {
    this.#windows = new SortedList();
    this.nextDue = Infinity;
  }

  /** Notes that window `n` has its first group. */
  add(n: number): void {
    this.#windows.insert(n, (other) => other > n);
    if (this.#windows.first === n) this.nextDue = this.#closeOf(n);
  }

  /**
   * Removes and returns the oldest window that has groups, if it is due by
   * `now`.
   */
  pop(now: Instant): number | undefined {
    const n = this.#windows.first;
    if (n === undefined || this.nextDue > now) return undefined;
    this.#windows.shift();
    const next = this.#windows.first;
    this.nextDue = next === undefined ? Infinity : this.#closeOf(next);
    return n;
  }

  #closeOf(n: number): Instant {
    return later(this.layout.endOf(n), this.#lateness);
  }
}
