// Evenly spaced edges, for bins and windows.

const MAX_DECIMALS = 15;

/**
 * The edges `origin + n * step`. If the settings are short decimals, each edge is
 * the number nearest to its decimal value: with a step of 0.1, edge 3 is 0.3,
 * where `3 * 0.1` is more.
 */
export class Grid {
  /** A power of ten that makes the settings whole, or else 1. */
  readonly #scale: number;
  // The settings, times that.
  readonly #step: number;
  readonly #origin: number;
  readonly #extent: number;

  /** `extent` is the length of the stretch that starts at each edge. */
  constructor(step: number, origin: number = 0, extent: number = step) {
    const scale = scaleFor([step, origin, extent]);
    const scaled = (value: number): number =>
      scale === 1 ? value : Math.round(value * scale);
    this.#scale = scale;
    this.#step = scaled(step);
    this.#origin = scaled(origin);
    this.#extent = scaled(extent);
  }

  /** Edge `n`. */
  startOf(n: number): number {
    return (n * this.#step + this.#origin) / this.#scale;
  }

  /** The end of the stretch that starts at edge `n`. */
  endOf(n: number): number {
    // Where an end is also a start, the two must round alike, or leave a gap.
    const steps = this.#extent / this.#step;
    if (Number.isInteger(steps)) return this.startOf(n + steps);
    return (n * this.#step + this.#origin + this.#extent) / this.#scale;
  }

  /**
   * The last edge at or before `value`. It is right only if `2 * n` is a safe
   * integer, which the caller checks.
   */
  indexOf(value: number): number {
    const n = Math.floor((value * this.#scale - this.#origin) / this.#step);
    if (this.startOf(n) > value) return n - 1;
    return this.startOf(n + 1) <= value ? n + 1 : n + 0; // Never -0.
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
