// Encodes times as small integers. Times with equal codes are in the same
// period.
import { NO_CODE } from "../source/chunk.ts";
import type { Encoder } from "../source/selector.ts";
import {
  BIGINT,
  DATE,
  MISSING,
  NUMBER,
  type Vector,
} from "../source/vector.ts";
import { isOnCalendar } from "../time/calendar.ts";
import { type Division, LENGTHS } from "../time/periods.ts";
import { DAY, type Zone } from "../time/zone.ts";

/** How many different UTC offsets of a zone can have codes. */
const MAX_OFFSETS = 4;
/** Only intervals within this distance of the first one seen get a code. */
const REACH = 2 ** 26;
const MISSING_CODE = 0;

/**
 * Divides local time into intervals of one period, or of a day if that is
 * shorter. Times in the same interval with the same UTC offset are in the same
 * period. Fast because only the first time with each code needs a calendar
 * lookup.
 */
export class PeriodEncoder implements Encoder {
  readonly range: number = 2 * REACH * MAX_OFFSETS;
  readonly #zone: Zone;
  readonly #length: number;
  readonly #offsets: number[] = [];
  /** The interval that codes are counted from. */
  #first: number | undefined;

  constructor({ unit, step, zone }: Division) {
    this.#zone = zone;
    this.#length = Math.min(step * LENGTHS[unit], DAY);
  }

  encode({ numbers, tags }: Vector, count: number, codes: Int32Array): void {
    for (let i = 0; i < count; i++) {
      if (tags[i] & (NUMBER | BIGINT | DATE)) {
        codes[i] = this.#codeOf(numbers[i]);
      } else codes[i] = tags[i] === MISSING ? MISSING_CODE : NO_CODE;
    }
  }

  #codeOf(time: number): number {
    if (!isOnCalendar(time)) return NO_CODE;
    const whole = Math.floor(time);
    const offset = this.#zone.offsetAt(whole);
    const slot = Math.floor((whole + offset) / this.#length);
    const distance = slot - (this.#first ??= slot);
    const variant = this.#indexOf(offset);
    if (variant === MAX_OFFSETS || Math.abs(distance) >= REACH) return NO_CODE;
    // Zigzag encoding, so that intervals near the first get small codes.
    return 1 + (distance << 1 ^ distance >> 31) * MAX_OFFSETS + variant;
  }

  /**
   * The position of `offset` among those seen, or `MAX_OFFSETS` if the list is
   * full.
   */
  #indexOf(offset: number): number {
    const offsets = this.#offsets;
    let n = 0;
    while (n < offsets.length && offsets[n] !== offset) n++;
    if (n === offsets.length && n < MAX_OFFSETS) offsets.push(offset);
    return n;
  }
}
