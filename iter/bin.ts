import { checkNumber, refuse } from "../internal/checks.ts";
import type { Numeric } from "../internal/fold/types.ts";
import { binSelector } from "../internal/keys/bins.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
  ValueAt,
} from "../internal/names.ts";
import { checkOptions, type OptionRules } from "../internal/options.ts";
import { toCallback, valueSelector } from "../internal/source/selector.ts";
import type { Callback } from "../internal/types.ts";

const OPTIONS: OptionRules = {
  width: true,
  origin: true,
  offset: "origin",
  step: "width",
};

/** The options of {@linkcode bin}. */
export interface BinOptions {
  /** The width of each bin: a finite number above 0. */
  width: number;
  /** Where one of the bins starts. The default is 0. */
  origin?: number;
}

/**
 * The key that {@linkcode bin} gives for a value of type `V`.
 * @internal
 */
export type Binned<V> = V extends null | undefined ? null : number;

const ACTION = "make bin";

/** Bins a property or a column. Columns are read without a row being made. */
export function bin<T, N extends NameOf<T, Numeric>>(
  name: N | Hint<T, N>,
  options: BinOptions,
): (
  item: Having<T, N, Numeric>,
  index?: number,
) => Binned<ValueAt<T, N, Numeric>>;
/**
 * A selector that gives the start of the value's bin, `[start, start + width)`.
 * Decimal widths have decimal edges: with a width of 0.1, 0.3 starts its own bin.
 * A missing value gives `null`, and `NaN` and the infinities give themselves.
 *
 * @example
 * ```ts
 * import { bin, count, rollup } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = [{ delay: 12 }, { delay: -4 }, { delay: 3 }];
 * const by = { from: bin("delay", { width: 15 }) };
 * const histogram = rollup(flights, by, { n: count() }, { sort: true });
 * assertEquals([...histogram], [{ from: -15, n: 1 }, { from: 0, n: 2 }]);
 * ```
 */
export function bin<T, V extends Numeric>(
  value: CallbackOrName<Callback<T, V>, NameOf<T, Numeric>>,
  options: BinOptions,
): (item: T, index?: number) => Binned<V>;
export function bin(value: unknown, options: BinOptions): unknown {
  const selector = valueSelector(ACTION, value);
  checkOptions(ACTION, options, OPTIONS);
  if (!options) refuse(ACTION, "options must have a width", options);
  const { width, origin = 0 } = options;
  const rule = "width must be a finite number above 0";
  checkNumber(ACTION, rule, width, (n) => n > 0 && n < Infinity);
  checkNumber(ACTION, "origin must be finite", origin, Number.isFinite);
  return toCallback(binSelector(selector, width, origin));
}
