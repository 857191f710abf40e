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
 * of its states has changed. In both, item `i` is in the group `ids[i]`.
 */
export interface Fold<T, S = unknown> {
  /** Adds groups that have no items, until there are `size` of the `expected`. */
  grow(size: number, expected: number): void;
  /** Reads and checks the values, and cuts the block short at a bad one. */
  read(block: Block<T>, ids: Int32Array): void;
  /** Adds the items that are left in the block. It cannot fail. */
  write(block: Block<T>, ids: Int32Array): void;
  /** Takes what it still needs from the batch, which is about to go. */
  settle?(): void;
  /** The state of a group as plain data. It may share parts with the fold. */
  get(id: number): S;
  /** Makes `state` that of a group. The fold may keep it and change it. */
  set(id: number, state: S): void;
  /** The result for a group, if that is faster than by way of `get`. */
  result?(id: number): unknown;
  /**
   * What `get` gives for each of `ids`, as a column for each field, in its order.
   * This and `mergeColumns` are a fast path for bytes, which make no object for
   * a group. They are for flat records, with no `isIntact`, `keyed` or `nested`.
   */
  toColumns?(ids: Int32Array): StateColumns<S>;
  /** Does what `merge` would, with entry `i` of `columns` and the group `ids[i]`. */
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
  /** Counts the items of each group, but for those that it is told to skip. */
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
 * Whether an accumulator's result or errors depend on the order of its items. Where
 * they do not, a sliding window can be merged from its slides. "free within a kind"
 * holds while its values are all of one kind: a second kind may be an error at some
 * item, or a tie between 1 and 1n.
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
  /** Whether its states are totals, whose merge gives what one pass would. */
  isAdditive?: boolean;
  fold(context: Context<T>): Fold<T, S>;
  /** Checks the parts of a stored state that an empty state lacks. */
  isIntact?(state: S): boolean;
  /** Whether the state lists `keys`. */
  keyed?: boolean;
  /** How those keys are normalised, if they are. */
  normalizeKey?: (key: never) => unknown;
  /** The spec that runs under each of those keys. */
  nested?: Fields<T>;
}

/**
 * Where the `add` of a built-in accumulator keeps its definition, so that a
 * copy with another `add` is not taken for it. Every copy of Sheaf looks here.
 */
export const DEFINITION: unique symbol = /* @__PURE__ */ Symbol.for(
  "sheaf.definition.1",
);

/** The definition of a built-in accumulator; nothing for a user's own. */
export function definitionOf<T>(
  { add }: Accumulator<T, unknown>,
): Definition<T> | undefined {
  return (add as { [DEFINITION]?: Definition<T> })[DEFINITION];
}

/**
 * The same, if the engine may hold its states. A copy of a built-in with another
 * `create` or `merge` may have states of another form, and so is a user's own.
 */
export function foldableDefinitionOf<T>(
  accumulator: Accumulator<T, unknown>,
): Definition<T> | undefined {
  const definition = definitionOf(accumulator);
  const isAlike = accumulator.create === definition?.create &&
    accumulator.merge === definition.merge;
  return isAlike ? definition : undefined;
}

/** The `order` of a built-in that has not been altered. For any other it matters. */
export function orderOf<T>(
  accumulator: Accumulator<T, unknown>,
): OrderDependence {
  const builtIn = foldableDefinitionOf(accumulator);
  return builtIn?.result === accumulator.result ? builtIn.order : "matters";
}
