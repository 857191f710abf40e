// What a built-in accumulator tells the engine about itself.
import type { Block } from "../source/block.ts";
import type { Filter } from "../source/filter.ts";
import type { Input } from "../source/input.ts";
import type { Selector } from "../source/selector.ts";
import type { Counter } from "./counter.ts";
import type { Accumulator } from "./types.ts";

/**
 * The states of one accumulator for all groups, in whatever form is fastest.
 * Adding a block takes two steps, so that a spec can refuse an item before any
 * of its states has changed. In both steps, item `i` is in the group `ids[i]`.
 */
export interface Fold<T, S = unknown> {
  /**
   * Grows to `size` groups, the new ones empty. `expected` is a hint for the
   * final capacity.
   */
  grow(size: number, expected: number): void;
  /** Reads and checks the values, and cuts the block short at a bad one. */
  read(block: Block<T>, ids: Int32Array): void;
  /** Adds the items that are left in the block. It cannot fail. */
  write(block: Block<T>, ids: Int32Array): void;
  /**
   * Copies out whatever the fold still needs from the batch, before that is
   * released.
   */
  settle?(): void;
  /** The state of a group as plain data. It may share parts with the fold. */
  get(id: number): S;
  /** Sets the state of a group. The fold may keep `state` and mutate it. */
  set(id: number, state: S): void;
  /** The result for a group, where the fold has a faster way than through `get`. */
  result?(id: number): unknown;
  /**
   * The states of `ids`, as one column per field, in the field order of `get`.
   * This and `mergeColumns` are a fast path for saving and merging, which
   * allocates no object per group. They are for flat records, with no
   * `isIntact`, `keyed` or `nested`.
   */
  toColumns?(ids: Int32Array): StateColumns<S>;
  /** Merges entry `i` of `columns` into the group `ids[i]`, as `merge` would. */
  mergeColumns?(ids: Int32Array, columns: StateColumns<S>): void;
}

/** States of the type `S`, as a column for each field. */
export type StateColumns<S> = {
  [F in keyof S]: ArrayLike<S[F]>;
};

/** The folds of a whole spec, which are used as one. */
export interface SpecFold<T> extends
  Omit<
    Fold<T, unknown[]>,
    "result" | "settle" | "toColumns" | "mergeColumns"
  > {
  /** The id of a group that has no items. */
  allocate(): number;
  /** Empties a group, whose id may then be allocated again. */
  release(id: number): void;
}

/** What a fold is given when it is made. */
export interface Context<T> {
  /** Names the accumulator, and its field of the spec, in errors. */
  readonly label: string;
  /** The values of `selector`. Folds with the same callback share them. */
  input(selector: Selector<T>): Input<T>;
  /** A counter of each group's items, less those that the fold skips. */
  counter(): Counter;
  /** The folds for the spec that is nested in this accumulator. */
  nest(): SpecFold<T>;
  /** The same, for a spec that gets only the items that pass `predicate`. */
  nestUnder(predicate: Selector<T>): [filter: Filter<T>, inner: SpecFold<T>];
}

/** The accumulators of a spec, in the order in which states are stored. */
export interface Fields<T> {
  /** Their names, unless the spec is one accumulator. */
  readonly names: string[] | undefined;
  readonly accumulators: Accumulator<T, unknown>[];
}

/**
 * Whether an accumulator's result or errors depend on the order of its items.
 * If not, a sliding window can be computed by merging partial states. "free
 * within a kind" means that order is irrelevant while all values are of one
 * kind: a second kind may raise an error at some item, or tie as 1 and 1n do.
 */
export type OrderDependence = "free" | "free within a kind" | "matters";

/** A built-in accumulator. Its methods work on states as plain data. */
export interface Definition<T, R = unknown, S = unknown>
  extends Omit<Accumulator<T, R, S>, "add"> {
  /** What users call it. */
  name: string;
  /** The name and the settings. Stored states carry it, so it never changes. */
  signature: string;
  /** Every selector that it reads. */
  selectors: Selector<T>[];
  /** Whether the order of its items matters. */
  order: OrderDependence;
  /**
   * Whether its states are plain sums or counts. Subtotals then merge the finer
   * groups' states, instead of adding each item once per level.
   */
  isAdditive?: boolean;
  fold(context: Context<T>): Fold<T, S>;
  /**
   * Extra validation of a stored state. The types of its top-level fields have
   * already been checked against those of `create()`.
   */
  isIntact?(state: S): boolean;
  /** Whether the state has a field `keys`, which lists distinct keys. */
  keyed?: boolean;
  /** How those keys are normalised, if they are. */
  normalizeKey?: (key: never) => unknown;
  /** The spec that runs under each of those keys. */
  nested?: Fields<T>;
}

/**
 * The property of a built-in's `add` that holds its definition. It is on `add`
 * so that a copy with another `add` is not mistaken for the built-in. All
 * copies of Sheaf share the symbol.
 */
export const DEFINITION: unique symbol = /* @__PURE__ */ Symbol.for(
  "sheaf.definition.1",
);

/** The definition of a built-in accumulator, or `undefined` for a custom one. */
export function definitionOf<T>(
  { add }: Accumulator<T, unknown>,
): Definition<T> | undefined {
  return (add as { [DEFINITION]?: Definition<T> })[DEFINITION];
}

/**
 * Like `definitionOf`, but only if the built-in's fold can be used. A copy with
 * another `create` or `merge` may have states of another form, so it counts as
 * custom.
 */
export function foldableDefinitionOf<T>(
  accumulator: Accumulator<T, unknown>,
): Definition<T> | undefined {
  const definition = definitionOf(accumulator);
  const isAlike = accumulator.create === definition?.create &&
    accumulator.merge === definition.merge;
  return isAlike ? definition : undefined;
}

/** Like `definitionOf`, but only if none of the four methods was replaced. */
export function unalteredDefinitionOf<T>(
  accumulator: Accumulator<T, unknown>,
): Definition<T> | undefined {
  const definition = foldableDefinitionOf(accumulator);
  return definition?.result === accumulator.result ? definition : undefined;
}

/** The `order` of an unaltered built-in, and "matters" for any other. */
export function orderOf<T>(
  accumulator: Accumulator<T, unknown>,
): OrderDependence {
  return unalteredDefinitionOf(accumulator)?.order ?? "matters";
}
