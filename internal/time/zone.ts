// The offsets of a time zone, from the runtime's `Intl`.
import { refuse } from "../checks.ts";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const MAX_DAYS = 2 ** 16;
const OFFSET = /GMT(?:([-+−])(\d+)(?::(\d+))?(?::(\d+))?)?/;

/** A day of UTC. No zone has changed its offset twice in one day. */
interface Day {
  before: number;
  after: number;
  /** The first instant that has the offset `after`, if that differs. */
  change: number | undefined;
}

/** A time zone. `Intl` is slow, so each day's offsets are cached. */
export class Zone {
  /** Unset for UTC. */
  readonly #format: Intl.DateTimeFormat | undefined;
  readonly #days = new Map<number, Day>();

  constructor(action: string, name: string) {
    const rule = 'timeZone must be an IANA name such as "Europe/Berlin"';
    if (typeof name !== "string") refuse(action, rule, name);
    if (name === "UTC") return;
    try {
      this.#format = new Intl.DateTimeFormat("en-US", {
        timeZone: name,
        timeZoneName: "longOffset",
        year: "numeric",
      });
    } catch {
      refuse(action, rule, name, RangeError);
    }
  }

  /** How far the zone's clocks are ahead of UTC at `time`, in milliseconds. */
  offsetAt(time: number): number {
    if (!this.#format) return 0;
    const { before, after, change = Infinity } = this.#day(
      Math.floor(time / DAY),
    );
    return time < change ? before : after;
  }

  /** The first time after `from`, and up to `to`, at which the offset changes. */
  changeIn(from: number, to: number): number | undefined {
    if (!this.#format) return undefined;
    for (let n = Math.floor(from / DAY); n * DAY < to; n++) {
      const { change } = this.#day(n);
      if (change !== undefined && change > from && change <= to) return change;
    }
  }

  /** The first time at which the zone's clocks show `wall` or later. */
  firstAt(wall: number): number {
    let from = wall - DAY;
    while (true) {
      const time = Math.max(from, wall - this.offsetAt(from));
      const change = this.changeIn(from, time);
      if (change === undefined) return time;
      from = change;
    }
  }

  #day(n: number): Day {
    const days = this.#days;
    const known = days.get(n);
    if (known) return known;
    const before = days.get(n - 1)?.after ?? this.#ask(n * DAY);
    const after = days.get(n + 1)?.before ?? this.#ask((n + 1) * DAY);
    const change = before === after ? undefined : this.#search(n, before);
    const day = { before, after, change };
    if (days.size === MAX_DAYS) days.clear();
    days.set(n, day);
    return day;
  }

  /** The first time after the start of day `n` that lacks the offset `before`. */
  #search(n: number, before: number): number {
    let low = n * DAY;
    let high = low + DAY;
    while (high - low > 1) {
      const middle = low + Math.floor((high - low) / 2);
      if (this.#ask(middle) === before) low = middle;
      else high = middle;
    }
    return high;
  }

  #ask(time: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(
      this.#format!.format(time),
    )!;
    const size = 1000 * (3600 * +hours + 60 * +minutes + +seconds);
    return sign === "+" ? size : 0 - size;
  }
}
