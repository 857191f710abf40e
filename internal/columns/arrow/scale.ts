// Divides the unscaled integer of a decimal by its power of ten, rounding once.
import { bigintAt } from "./data.ts";

const WORD = 2 ** 32;
/** The largest power of ten that a number holds exactly. */
const MAX_EXACT_DIGITS = 22;
/** The most digits that Arrow's widest decimal has. */
const MAX_DIGITS = 76;
/** Far more than the relative error of a product of two double-doubles. */
const TOLERANCE = 2 ** -96;

/** The scale of a column of decimals, whose integers are `width` words each. */
export class DecimalScale {
  /** Ten to the power of `digits`, rounded. */
  readonly power: number;
  readonly #digits: number;
  readonly #isExact: boolean;
  /** The inverse of the power is the sum of these, to about 106 bits. */
  readonly #inverse: number;
  readonly #inverseError: number;

  constructor(digits: number) {
    this.#digits = digits;
    this.power = Number(`1e${digits}`);
    this.#isExact = digits >= 0 && digits <= MAX_EXACT_DIGITS;
    this.#inverse = Number(`1e${-digits}`);
    this.#inverseError = Math.abs(digits) <= MAX_DIGITS
      ? errorOfInverse(digits, this.#inverse)
      : NaN;
  }

  /** Writes the nearest numbers to `count` decimals, whose words start at `at`. */
  readNumbers(
    words: Int32Array,
    at: number,
    width: number,
    count: number,
    numbers: Float64Array,
  ): void {
    let done = 0;
    if (this.#isExact) {
      done = divideSmall(words, at, width, count, this.power, numbers);
    }
    for (let i = done; i < count; i++) {
      i = this.#multiply(words, at + i * width, width, i, count, numbers);
      if (i === count) break;
      const unscaled = bigintAt(words, at + i * width, width);
      numbers[i] = Number(`${unscaled}e${-this.#digits}`);
    }
  }

  /**
   * Writes `numbers` from `i` on, stopping at a value too close to a tie to
   * round safely, and returns the position reached. The words of decimal `i`
   * start at `at`. Fast because it uses double-double arithmetic (Dekker,
   * 1971), not bigints.
   */
  #multiply(
    words: Int32Array,
    at: number,
    width: number,
    i: number,
    count: number,
    numbers: Float64Array,
  ): number {
    const inverse = this.#inverse;
    const inverseError = this.#inverseError;
    const inverseHigh = upperHalf(inverse);
    const inverseLow = inverse - inverseHigh;
    for (; i < count; i++, at += width) {
      // The integer is `sum + sumError`.
      let sum = words[at + width - 1];
      let sumError = 0;
      for (let n = width - 2; n >= 0; n--) {
        const shifted = sum * WORD;
        const word = words[at + n] >>> 0;
        sum = shifted + word;
        sumError = sumError * WORD + (word - (sum - shifted));
      }
      const product = sum * inverse;
      const high = upperHalf(sum);
      const low = sum - high;
      const productError = high * inverseHigh - product + high * inverseLow +
        low * inverseHigh + low * inverseLow;
      const rest = productError + (sum * inverseError + sumError * inverse);
      const margin = Math.abs(product) * TOLERANCE;
      const nearest = product + (rest + margin);
      if (nearest !== product + (rest - margin)) break;
      numbers[i] = nearest;
    }
    return i;
  }
}

/**
 * Divides integers by `power` until one needs more than 53 bits, and returns
 * how many it did. Both operands are exact, so the division rounds just once.
 */
function divideSmall(
  words: Int32Array,
  at: number,
  width: number,
  count: number,
  power: number,
  numbers: Float64Array,
): number {
  for (let i = 0; i < count; i++, at += width) {
    const low = words[at];
    const high = width === 1 ? low >> 31 : words[at + 1];
    const sign = high >> 31;
    let excess = high >> 21 ^ sign;
    for (let n = 2; n < width; n++) excess |= words[at + n] ^ sign;
    if (excess !== 0) return i;
    numbers[i] = (high * WORD + (low >>> 0)) / power;
  }
  return count;
}

/** `value`, rounded to 26 bits. */
function upperHalf(value: number): number {
  const scaled = value * (2 ** 27 + 1);
  return scaled - (scaled - value);
}

/** The rounding error of `inverse`, which approximates `10 ** -digits`. */
function errorOfInverse(digits: number, inverse: number): number {
  const one = 1n << 512n;
  const power = 10n ** BigInt(Math.abs(digits));
  const exact = digits < 0 ? one * power : one / power;
  return Number(exact - BigInt(inverse * Number(one))) / Number(one);
}
