// The types behind property names that stand for callbacks. Where the item type
// `T` is not known, as in a spec that is declared apart from its source, any
// name is accepted, and the check is made where the spec is used.
import type { Callback, IsUntyped } from "./types.ts";

/**
 * The names of the properties of `T` whose values are all of type `V`.
 * @internal
 */
export type NameOf<T, V = unknown> = unknown extends T ? string
  : { [N in keyof T & string]-?: T[N] extends V ? N : never }[keyof T & string];

/**
 * The value of a field that a predicate names.
 * @internal
 */
export type Flag = boolean | null | undefined;

/**
 * A test of an item: a callback, a `derive`, or the name of a boolean field. A
 * missing result does not pass.
 */
export type Predicate<T> = Callback<T, unknown> | NameOf<T, Flag>;

/** Which items a call looks at. */
export interface WhereOption<T> {
  /** Items that fail this are skipped. They still count in `index`. */
  where?: Predicate<T>;
}

/**
 * `WhereOption` for a class. If the key does not determine the item type, any
 * predicate is accepted.
 * @internal
 */
export interface ClassWhere<T> {
  /** Items that fail this are skipped. They still count in `index`. */
  where?: NoInfer<
    unknown extends T ? Callback<never, unknown> | string : Predicate<T>
  >;
}

/**
 * A name of a property of `T`, or a list of them.
 * @internal
 */
export type Names<T> = NameOf<T> | readonly NameOf<T>[];

/**
 * The type of the property `N` of `T`, or else `V`.
 * @internal
 */
export type ValueAt<T, N, V = unknown> = unknown extends T ? V
  : N extends keyof T ? T[N]
  : V;

/**
 * The key that the name or the names `N` select from `T`.
 * @internal
 */
export type KeyAt<T, N> = N extends readonly unknown[]
  ? { readonly [I in keyof N]: ValueAt<T, N[I]> }
  : ValueAt<T, N>;

/**
 * The name or the names `N`, in a form that a callback is not inferred to be.
 * The last member matches nothing, but makes TypeScript infer a list as a
 * tuple.
 * @internal
 */
export type Spelt<N> =
  | (N extends string ? `${N}`
    : N extends readonly string[] ? readonly [...N]
    : never)
  | readonly [never];

/**
 * The name or the names that select a key of type `K` from `T`.
 * @internal
 */
export type NamesFor<T, K> = unknown extends K ? never
  :
    | NameOf<T, K>
    | (K extends readonly unknown[]
      ? { readonly [I in keyof K]: NameOf<T, K[I]> }
      : never);

/**
 * The key of a class that was given either a callback for `K` or the names `N`.
 * @internal
 */
export type KeyFor<T, K, N> = [N] extends [never] ? K : KeyAt<T, N>;

/**
 * `T`, or if that is not known, any item whose properties `N` are of type `V`.
 * @internal
 */
export type Having<T, N, V = unknown> = unknown extends T
  ? IsUntyped<N> extends true ? unknown
  : { readonly [P in NoInfer<N> & string]?: V }
  : T;

/**
 * The name or the names `N`, in an overload that comes before one for callbacks.
 * The second member matches nothing, but tells a call such as `bin(...)`, which
 * is checked only once, the item type.
 * @internal
 */
export type Named<T, N> =
  | N
  | NoInfer<((item: T, index: number) => unknown) & { readonly no: never }>;

/**
 * Forms a union with the name `N` in an overload that comes before one for
 * callbacks. It tells a call such as `derive(...)`, which is checked only once,
 * the item type. Once `N` is known it is `never`, and so stays out of hovers
 * and errors.
 * @internal
 */
export type Hint<T, N> = [N] extends [never] ? NoInfer<Callback<T, unknown>>
  : never;

/**
 * The callback `F`, in the last overload of a function whose earlier ones take the
 * names `N`. The second member matches nothing. TypeScript 7 shows the error of the
 * last overload alone, and this makes it list the names.
 * @internal
 */
export type CallbackOrName<F, N> = F | N & F;
