// Evenly spaced edges, for bins and windows.
import type { Instant } from "./instant.ts";

const MAX_DECIMALS = 15;

/**
 * The edges `origin + n * step`. If the settings are short decimals, each edge
 * is the number nearest to its decimal value: with a step of 0.1, edge 3 is
 * 0.3, whereas `3 * 0.1` is slightly larger.
 */
export class Grid {
  /** A power of ten that makes the settings whole, or else 1. */
  readonly #scale: number;
  // The settings, multiplied by `#scale`.
  readonly #step: number;
  readonly #origin: number;
  readonly #extent: number;
  /**
   * Whether the scaled settings are integers, so that bigints can compute far
   * edges.
   */
  readonly #isWhole: boolean;

  /** `extent` is the length of the interval that starts at each edge. */
  constructor(step: number, origin: number = 0, extent: number = step) {
    const scale = scaleFor([step, origin, extent]);
    const scaled = (value: number): number =>
      scale === 1 ? value : Math.round(value * scale);
    this.#scale = scale;
    this.#step = scaled(step);
    this.#origin = scaled(origin);
    this.#extent = scaled(extent);
    this.#isWhole = [step, origin, extent].map(scaled).every(Number.isInteger);
  }

  /** Edge `n`. */
  startOf(n: number): number {
    return (n * this.#step + this.#origin) / this.#scale;
  }

  /** The end of the interval that starts at edge `n`. */
  endOf(n: number): number {
    // Where an end is also a start, the two must round alike, or they would
    // leave a gap.
    const steps = this.#extent / this.#step;
    if (Number.isInteger(steps)) return this.startOf(n + steps);
    return (n * this.#step + this.#origin + this.#extent) / this.#scale;
  }

  /** `startOf`, but as a bigint where a number would round it. */
  exactStartOf(n: number): Instant {
    const start = this.startOf(n);
    return this.#isRounded(start, n) ? this.#farEdge(n, 0) : start;
  }

  /** `endOf`, but as a bigint where a number would round it. */
  exactEndOf(n: number): Instant {
    const end = this.endOf(n);
    return this.#isRounded(end, n) ? this.#farEdge(n, this.#extent) : end;
  }

  /**
   * The index `n` of the last edge at or before `value`. It is correct only if
   * `2 * n` is a safe integer, which the caller checks.
   */
  indexOf(value: Instant): number {
    const scaled = Number(value) * this.#scale;
    let n = Math.floor((scaled - this.#origin) / this.#step) + 0; // Never -0.
    if (!(Math.abs(n) < 2 ** 52)) return n;
    // A number is compared with the edges that users see, and a bigint with
    // exact edges.
    if (typeof value === "number") {
      if (this.startOf(n) > value) return n - 1;
      return this.startOf(n + 1) <= value ? n + 1 : n;
    }
    while (this.exactStartOf(n) > value) n--;
    while (this.exactStartOf(n + 1) <= value) n++;
    return n;
  }

  #isRounded(edge: number, n: number): boolean {
    return Math.abs(edge) >= 2 ** 53 && this.#isWhole && Number.isInteger(n);
  }

  /**
   * An edge as a bigint, rounded up. That changes no comparison, since values
   * this large are integers.
   */
  #farEdge(n: number, extent: number): bigint {
    const scale = BigInt(this.#scale);
    const scaled = BigInt(n) * BigInt(this.#step) + BigInt(this.#origin) +
      BigInt(extent);
    return (scaled > 0n ? scaled + scale - 1n : scaled) / scale;
  }
}

function scaleFor(values: number[]): number {
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    const isWhole = (value: number): boolean => {
      const whole = Math.round(value * scale);
      return Number.isSafeInteger(whole) && whole / scale === value;
    };
    if (values.every(isWhole)) return scale;
  }
  return 1;
}
