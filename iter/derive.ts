import { checkFlag, checkFunction, refuse } from "../internal/checks.ts";
import { derivedSelector } from "../internal/derive/derivation.ts";
import type { Formula } from "../internal/derive/formula.ts";
import type { Names, ValueAt } from "../internal/names.ts";
import { checkOptions, type OptionRules } from "../internal/options.ts";
import { toCallback } from "../internal/source/selector.ts";

const OPTIONS: OptionRules = { keepMissing: true };

/** The options of {@linkcode derive}. */
export interface DeriveOptions<Keep extends boolean = boolean> {
  /** Calls the function with `null` and `undefined` too. */
  keepMissing?: Keep;
}

/**
 * The name or the names `N`, as a list.
 * @internal
 */
export type Listed<N> = N extends readonly unknown[] ? N : [N];

/**
 * The arguments that the properties `L` of `T` make.
 * @internal
 */
export type ArgumentsOf<T, L extends readonly unknown[], Keep> = Extract<
  {
    -readonly [I in keyof L]: true extends Keep ? ValueAt<T, L[I]>
      : unknown extends ValueAt<T, L[I]> ? ValueAt<T, L[I]>
      : NonNullable<ValueAt<T, L[I]>>;
  },
  unknown[]
>;

/**
 * The items of a selector that needs the fields `F`: `T`, if that has them.
 * @internal
 */
export type ItemWith<T, F> = unknown extends T ? F : [T] extends [F] ? T : F;

/**
 * Any item whose properties `L` can be the arguments `A`.
 * @internal
 */
export type Supplying<L extends readonly unknown[], A, Keep> = {
  readonly [I in keyof L & `${number}` as L[I] & string]?:
    | (I extends keyof A ? A[I] : unknown)
    | (true extends Keep ? never : null);
};

/**
 * `null` if one of the properties `L` of `T` may be missing, which skips the
 * call.
 * @internal
 */
export type NullIfMissing<T, L extends readonly unknown[], Keep> =
  [Keep] extends [true] ? never
    : [ValueAt<T, L[number]>] extends [NonNullable<unknown>] ? never
    : null;

const ACTION = "make derive";

/**
 * A selector that gives `fn` of some fields. On columns it reads only those, and
 * makes no row. As in SQL, if a field is missing the result is `null` and `fn` is
 * not called, unless `keepMissing` is set. `fn` must have no side effects.
 *
 * @example
 * ```ts
 * import { derive, sum, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const orders = [{ price: 10, units: 3 }, { price: 5, units: null }];
 * const revenue = summarize(orders, sum(derive(["price", "units"], (p, n) => p * n)));
 * assertEquals(revenue, 30);
 * ```
 */
export function derive<
  T,
  const N extends Names<T>,
  R,
  Keep extends boolean = false,
  A extends unknown[] = ArgumentsOf<T, Listed<N>, Keep>,
>(
  names: N,
  fn: (...values: A) => R,
  options?: DeriveOptions<Keep>,
): (
  item: ItemWith<T, NoInfer<Supplying<Listed<N>, A, Keep>>>,
  index?: number,
) => R | NullIfMissing<T, Listed<N>, Keep>;
export function derive(
  given: unknown,
  fn: Formula["fn"],
  options?: DeriveOptions,
): unknown {
  const names = Array.isArray(given) ? Array.from(given) : [given];
  for (const name of names) {
    if (typeof name !== "string") {
      refuse(ACTION, "names must be a name or a list of names", name);
    }
  }
  if (names.length === 0) {
    refuse(ACTION, "names must hold at least one name", given, RangeError);
  }
  checkFunction(ACTION, "fn", fn);
  checkOptions(ACTION, options, OPTIONS);
  const { keepMissing = false } = options ?? {};
  checkFlag(ACTION, "keepMissing", keepMissing);
  return toCallback(derivedSelector({ names, fn, keepMissing }));
}
