/**
 * Folds items of type `T` into a state `S`, from which it gives a result `R`.
 * Any object with these four methods works wherever a built-in one does.
 */
export interface Accumulator<T, R, S = unknown> {
  /** A new state, for no items. */
  create(): S;
  /** The state with one more item. It may change `state`. */
  add(state: S, item: T, index: number): S;
  /**
   * The state for the items of `left` and then those of `right`. It may change
   * `left`, and never changes or keeps the parts of `right`.
   */
  merge(left: S, right: S): S;
  /** The result so far. It changes nothing, and later adds leave it as it was. */
  result(state: S): R;
}

/** One accumulator, or a record of them. */
export type Spec<T> =
  | Accumulator<T, unknown>
  | { readonly [name: string]: Accumulator<T, unknown> };

/**
 * The spec `P`. The second member matches nothing, but tells the compiler the
 * item type of a lone accumulator's callback.
 * @internal
 */
export type SpecFor<T, P> = P | NoInfer<Accumulator<T, never>>;

/**
 * `T`, in a place from which it is not inferred.
 * @internal
 */
export type Same<T> = [T][T extends unknown ? 0 : never];

/**
 * The arguments of an overload that cannot be called. TypeScript checks a call
 * last if one of its overloads returns a function, and by then it knows the
 * item type. This is why callbacks inside a spec need no annotation.
 *
 * This overload goes next to last, since editors show the first overload, and
 * `ReturnType` takes the last.
 * @internal
 */
export type InferLast = [not: never, to: never, be: never, called: never];

/** What the numeric accumulators take. They skip `null` and `undefined`. */
export type Numeric = number | bigint | null | undefined;

/** What the ordering accumulators take. They skip `null` and `undefined`. */
export type Ordered = number | bigint | string | Date | null | undefined;

/**
 * What `sum` and `mean` take.
 * @internal
 */
export type Summable = Numeric | boolean;

/**
 * What `min`, `max` and the like take.
 * @internal
 */
export type Comparable = Ordered | boolean;
