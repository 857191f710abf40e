// The format of `Aggregator.state()`, and the checks on the way out and in.
import { refuse } from "../checks.ts";
import { describe } from "../describe.ts";
import { definitionOf, type Fields } from "../fold/definition.ts";
import type { Grouping } from "../fold/grouping.ts";
import type { Accumulator } from "../fold/types.ts";
import { isDate, kindOf } from "../kinds.ts";
import { faithfulClone } from "./clone.ts";
import { type Groups, groupsOf } from "./groups.ts";
import { withoutClasses } from "./instances.ts";

/** A snapshot of an `Aggregator`. `encodeState` makes text of it; JSON cannot. */
export interface AggregatorState<K = unknown> {
  /** The version of this format. */
  version: 1;
  /** Names the accumulators and their settings. */
  spec: string;
  /** How many items were added. */
  count: number;
  /** The key of each group, first seen first. */
  keys: K[];
  /** For each accumulator, in order of field name, its state for each key. */
  states: unknown[][];
}

type Normalize = (key: never) => unknown;

/** The text by which states of the same spec are told from others. */
export function signatureOf<T>(
  { names, accumulators }: Fields<T>,
): string {
  const signatures = accumulators.map((accumulator) => {
    const builtIn = definitionOf(accumulator);
    if (!builtIn) return `custom(${outline(accumulator.create())})`;
    const { signature, nested } = builtIn;
    return nested ? `${signature}(${signatureOf(nested)})` : signature;
  });
  if (!names) return signatures[0];
  const fields = names.map((name, at) =>
    `${JSON.stringify(name)}: ${signatures[at]}`
  );
  return `{${fields.join(", ")}}`;
}

/** All that can be known of a user's accumulator: the form of an empty state. */
function outline(empty: unknown): string {
  const kind = kindOf(empty);
  return kind === "Object" ? Object.keys(empty!).sort().join(", ") : kind;
}

/** The state of `grouping` after `count` items. It shares nothing with it. */
export function snapshot<T, K>(
  grouping: Grouping<T, K, unknown>,
  count: number,
): AggregatorState<K> {
  const { plan, table } = grouping;
  const groups = storable(plan, groupsOf(grouping), table.normalizeKey);
  return faithfulClone({
    version: 1,
    spec: signatureOf(plan),
    count,
    ...groups,
  });
}

/**
 * `groups` in the form in which they are stored. It shares parts with them. With
 * `normalizeKey`, keys may be records, as their copies are normalised again.
 */
export function storable<T, G extends Groups>(
  plan: Fields<T>,
  groups: G,
  normalizeKey?: Normalize,
): G {
  checkKeysTravel(plan, groups, normalizeKey);
  return withoutClasses(plan, groups);
}

/** Throws unless `state` is a version-1 state for `plan`. */
export function checkState<T>(
  action: string,
  plan: Fields<T>,
  state: AggregatorState,
): void {
  expect(action, kindOf(state) === "Object", "the result of state()", state);
  if (state.version !== 1) {
    refuse(action, "expected version 1", state.version, RangeError);
  }
  const spec = signatureOf(plan);
  if (state.spec !== spec) {
    const theirs = typeof state.spec === "string"
      ? state.spec
      : describe(state.spec);
    throw new TypeError(
      `Cannot ${action}: expected the spec ${spec}, received ${theirs}`,
    );
  }
  const { count } = state;
  expect(
    action,
    Number.isInteger(count) && count >= 0,
    "a count of items",
    count,
  );
  checkGroups(action, plan, state);
}

function expect(
  action: string,
  holds: boolean,
  what: string,
  value: unknown,
): void {
  if (!holds) refuse(action, `expected ${what}`, value);
}

/** Throws unless `groups` has intact states of this spec. */
function checkGroups<T>(
  action: string,
  { accumulators }: Fields<T>,
  { keys, states }: Groups,
): void {
  const isList = (list: unknown, length: number): boolean =>
    Array.isArray(list) && list.length === length;
  expect(action, Array.isArray(keys), "an array of keys", keys);
  expect(
    action,
    isList(states, accumulators.length),
    "states for each field",
    states,
  );
  accumulators.forEach((accumulator, at) => {
    expect(
      action,
      isList(states[at], keys.length),
      "a state for each key",
      states[at],
    );
    checkColumn(action, accumulator, states[at]);
  });
}

/** Catches states that were cut short, or damaged by a trip through JSON. */
function checkColumn<T>(
  action: string,
  accumulator: Accumulator<T, unknown>,
  states: unknown[],
): void {
  const builtIn = definitionOf(accumulator);
  if (!builtIn) return;
  const empty = builtIn.create(), what = `an intact ${builtIn.signature}`;
  const fields = Object.entries(empty!).filter(([, v]) => v !== undefined);
  for (const state of states) {
    expect(action, kindOf(state) === kindOf(empty), what, state);
    for (const [name, model] of fields) {
      const value = (state as Record<string, unknown>)[name];
      expect(action, kindOf(value) === kindOf(model), what, value);
    }
    expect(action, builtIn.isIntact?.(state) ?? true, what, state);
    if (builtIn.nested) checkGroups(action, builtIn.nested, state as Groups);
  }
}

/** Throws if a key, at any level, would not equal its own copy. */
function checkKeysTravel<T>(
  plan: Fields<T> | undefined,
  { keys, states }: Groups,
  normalizeKey: Normalize | undefined,
): void {
  for (const key of keys) {
    if (travels(key) || normalizeKey && travels(normalizeKey(key as never))) {
      continue;
    }
    refuse("copy a state", "keys must be primitives, Dates or tuples", key);
  }
  plan?.accumulators.forEach((accumulator, at) => {
    const builtIn = definitionOf(accumulator);
    if (!builtIn?.keyed) return;
    for (const state of states[at]) {
      checkKeysTravel(builtIn.nested, state as Groups, builtIn.normalizeKey);
    }
  });
}

function travels(key: unknown): boolean {
  if (Array.isArray(key)) return key.every(travels);
  return isDate(key) || typeof key !== "symbol" && Object(key) !== key;
}
