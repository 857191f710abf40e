import { checkNumber } from "../../internal/checks.ts";
import type { Block } from "../../internal/source/block.ts";
import { Input } from "../../internal/source/input.ts";
import type { Selector } from "../../internal/source/selector.ts";
import { BIGINT, DATE } from "../../internal/source/vector.ts";
import type { Instant } from "../../internal/time/instant.ts";

/** Reads and checks the time of each item. */
export class TimeReader<T> {
  readonly #input: Input<T>;

  constructor(time: Selector<T>) {
    this.#input = new Input(time);
  }

  /** The times of `block`, which it cuts short at a bad one. */
  read(block: Block<T>): ArrayLike<Instant> {
    this.#input.clear();
    const vector = this.#input.read(block);
    const { numbers, tags } = vector;
    const { count } = block;
    let i = 0;
    while (i < count && Math.abs(numbers[i]) < 2 ** 53) i++;
    if (i === count) return numbers;
    // From here on a time may be bad, or too large to add to without rounding.
    const times: Instant[] = Array.from(numbers.subarray(0, i));
    block.each((i) => {
      const time = tags[i] & (DATE | BIGINT) ? numbers[i] : vector.valueAt(i);
      if (!Number.isFinite(time)) refuseTime(time, block.index + i);
      if (Math.abs(numbers[i]) < 2 ** 53) times.push(numbers[i]);
      else times.push(BigInt(vector.valueAt(i) as Instant));
    }, i);
    return times;
  }
}

function refuseTime(time: unknown, index: number): void {
  const rule = "its time must be a finite number or a valid Date";
  checkNumber(`place item ${index}`, rule, time, Number.isFinite);
}
