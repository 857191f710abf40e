// The types of results. A spec that is declared apart from its source does not
// know its items, so an accumulator whose result depends on their type carries
// a tag that says how. Tags are plain tuples, so that a user's declaration file
// can spell them out.
import type { Accumulator, Summable } from "../internal/fold/types.ts";
import type { KeyAt, ValueAt } from "../internal/names.ts";
import type { KeyMap } from "./key_map.ts";

/**
 * The result of the spec `P`: a value, or a record of the same shape. Give the
 * item type `T` too for a spec that was declared apart from its source.
 */
export type SpecResult<P, T = unknown> = P extends Accumulator<never, infer R>
  ? ResultOf<P, R, T>
  : {
    -readonly [N in keyof P]: P[N] extends Accumulator<never, infer R>
      ? ResultOf<P[N], R, T>
      : never;
  };

/**
 * The tag of an accumulator, if its items `T` are not known. No such property
 * exists at run time.
 * @internal
 */
export type Deferred<T, Tag> = unknown extends T
  ? { readonly "~result"?: NoInfer<Tag> }
  : unknown;

/**
 * The result of the accumulator `A` for items `T`, or else `R`, which it declares.
 * @internal
 */
export type ResultOf<A, R, T> = unknown extends T ? R
  : "~result" extends keyof A ? Resolved<NonNullable<A["~result"]>, R, T>
  : R;

/**
 * The result that a tag stands for.
 * @internal
 */
export type Resolved<Tag, R, T> = Tag extends ["sum", infer N]
  ? Sum<ValueAt<T, N, Summable>>
  : Tag extends ["value", infer N, infer Skip]
    ? Kept<KeyAt<T, N>, Skip> | undefined
  : Tag extends ["values", infer N, infer Skip] ? Kept<KeyAt<T, N>, Skip>[]
  : Tag extends ["counts", infer N]
    ? [value: NonNullable<KeyAt<T, N>>, count: number][]
  : Tag extends ["estimates", infer N] ? Estimates<NonNullable<KeyAt<T, N>>>
  : Tag extends ["item"] ? T | undefined
  : Tag extends ["items"] ? T[]
  : Tag extends ["filtered", infer P] ? SpecResult<P, T>
  : Tag extends ["grouped", infer N, infer P]
    ? KeyMap<KeyAt<T, N>, SpecResult<P, T>>
  : R;

/**
 * The sum of values `V`. With no values it is the number 0, even for bigints.
 * @internal
 */
export type Sum<V> = V extends bigint ? bigint | 0
  : V extends 0 ? 0
  : V extends number | boolean ? number
  : 0;

/**
 * The values `V` that are kept, where `Skip` is the `skipMissing` option.
 * @internal
 */
export type Kept<V, Skip> = false extends NoInfer<Skip> ? V : NonNullable<V>;

/**
 * Values of type `V`, each of which occurred `count` to `count + error` times.
 * @internal
 */
export type Estimates<V> = [value: V, count: number, error: number][];
