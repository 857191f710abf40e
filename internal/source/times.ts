import { checkNumber } from "../checks.ts";
import type { Block } from "./block.ts";
import { Input } from "./input.ts";
import { type Selector, withRole } from "./selector.ts";
import { BIGINT, BOOLEAN, DATE } from "./vector.ts";
import type { Instant } from "../instant.ts";

/** The time of each item of a block. */
export interface Times {
  times: ArrayLike<Instant>;
  /** The earliest and latest times. For most blocks, only these need checking. */
  least: Instant;
  most: Instant;
}

/** Reads and checks the time of each item. */
export class TimeReader<T> {
  readonly #input: Input<T>;

  constructor(time: Selector<T>) {
    this.#input = new Input(withRole(time, "time"));
  }

  /** The times of `block`. An invalid time cuts the block short. */
  read(block: Block<T>): Times {
    this.#input.clear();
    const vector = this.#input.read(block);
    const { numbers, tags } = vector;
    const { count } = block;
    let least = Infinity;
    let most = -Infinity;
    let i = 0;
    // A boolean is not a valid time, though `numbers` holds 0 or 1 for it.
    const quick = vector.kinds & BOOLEAN ? 0 : count;
    for (; i < quick; i++) {
      const time = numbers[i];
      if (!(Math.abs(time) < 2 ** 53)) break;
      if (time < least) least = time;
      if (time > most) most = time;
    }
    if (i === count) return { times: numbers, least, most };
    // From here on a time may be bad, or too large to add to without rounding.
    const times: Instant[] = Array.from(numbers.subarray(0, i));
    block.each((i) => {
      const time = tags[i] & (DATE | BIGINT) ? numbers[i] : vector.valueAt(i);
      if (!Number.isFinite(time)) refuseTime(time, block.indexAt(i));
      if (Math.abs(numbers[i]) < 2 ** 53) times.push(numbers[i]);
      else times.push(BigInt(vector.valueAt(i) as Instant));
    }, i);
    return {
      times,
      least: times.reduce((a, b) => b < a ? b : a, least),
      most: times.reduce((a, b) => b > a ? b : a, most),
    };
  }
}

/** The first item after `from` whose time is outside `[start, end)`, or else `to`. */
export function runEnd(
  times: ArrayLike<Instant>,
  from: number,
  to: number,
  start: Instant,
  end: Instant,
): number {
  let i = from + 1;
  while (i < to && times[i] >= start && times[i] < end) i++;
  return i;
}

function refuseTime(time: unknown, index: number): void {
  const rule = "its time must be a finite number or a valid Date";
  checkNumber(`place item ${index}`, rule, time, Number.isFinite);
}
