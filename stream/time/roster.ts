// Which keys each sliding window has, without a list for every window.
import { checkNewGroup } from "../../internal/keys/limit.ts";
import type { WindowLayout } from "./layout.ts";
import { Schedule } from "./schedule.ts";
import { SortedList } from "./sorted_list.ts";
import { cover, type Span, type SpanMaker } from "./spans.ts";

/**
 * A key's membership of a span of windows. `first` advances as those windows
 * close.
 */
export interface WindowMember extends Span {
  /** Orders the keys of a window by first appearance. */
  serial: number;
}

/**
 * Lists each member under its first open window. When that window closes, the
 * member moves to its next.
 */
export class Roster<M extends WindowMember> {
  readonly #schedule: Schedule;
  readonly #byFirst = new Map<number, M[]>();

  constructor(schedule: Schedule) {
    this.#schedule = schedule;
  }

  add(member: M): void {
    const members = this.#byFirst.get(member.first);
    if (members) {
      members.push(member);
    } else {
      this.#byFirst.set(member.first, [member]);
      this.#schedule.add(member.first);
    }
  }

  /** Closes window `n`, the oldest that has members, and returns them. */
  close(n: number): M[] {
    const members = this.#byFirst.get(n)!.sort((a, b) => a.serial - b.serial);
    this.#byFirst.delete(n);
    for (const member of members) {
      member.first = n + 1;
      if (member.last > n) this.add(member);
    }
    return members;
  }
}

/**
 * Yields each window with each of its members, in window order. Mutates
 * `members`.
 */
export function* byWindow<M extends WindowMember>(
  layout: WindowLayout,
  members: M[],
): Generator<[n: number, member: M]> {
  const schedule = new Schedule(layout, 0);
  const roster = new Roster<M>(schedule);
  for (const member of members) roster.add(member);
  for (let n; (n = schedule.pop(Infinity)) !== undefined;) {
    for (const member of roster.close(n)) yield [n, member];
  }
}

/** Windows that each have `size` keys. */
interface Sized extends Span {
  size: number;
}

const SIZED: SpanMaker<Sized> = {
  create: (first, last) => ({ first, last, size: 0 }),
  copy: ({ last, size }, first) => ({ first, last, size }),
};

/** Enforces `maxGroups` on each open window. */
export class WindowSizes {
  readonly #limit: number;
  readonly #spans = new SortedList<Sized>();

  constructor(limit: number) {
    this.#limit = limit;
  }

  /**
   * Counts `key` in the windows from `first` to `last`, or throws if one is
   * full.
   */
  admit(key: unknown, first: number, last: number): void {
    for (const span of cover(this.#spans, first, last, SIZED)) {
      checkNewGroup(span.size, this.#limit, key);
      span.size++;
    }
  }

  /** Forgets the windows up to `n`. */
  close(n: number): void {
    const spans = this.#spans;
    while (spans.first && spans.first.last <= n) spans.shift();
  }
}
