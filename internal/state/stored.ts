// The format of `Aggregator.state()`, and the checks made when saving and
// loading it.
import { expect, refuse } from "../checks.ts";
import { describe } from "../describe.ts";
import {
  definitionOf,
  type Fields,
  foldableDefinitionOf,
} from "../fold/definition.ts";
import type { Grouping } from "../fold/grouping.ts";
import type { Accumulator } from "../fold/types.ts";
import { isContents, markStoredKeys } from "../keys/contents.ts";
import { isDate, kindOf } from "../kinds.ts";
import { Cloner } from "./clone.ts";
import {
  groupsOf,
  type GroupStates,
  type LazyGroups,
  rowsOf,
} from "./groups.ts";
import { withoutClasses } from "./instances.ts";
import { MAX_COPIED_VALUES, refuseSize, sizeOf } from "./size.ts";

/** A snapshot of an `Aggregator`. `encodeState` makes text of it; JSON cannot. */
export interface AggregatorState<K = unknown> {
  /** The version of this format. */
  version: 1;
  /** Names the accumulators and their settings. */
  spec: string;
  /** How many items were added, including those that `where` skipped. */
  count: number;
  /** The key of each group, first seen first. */
  keys: K[];
  /** For each accumulator, in order of field name, its state for each key. */
  states: unknown[][];
}

/** The `normalizeKey` option. */
export type Normalize = (key: never) => unknown;

/** Few enough groups that their temporary states die in V8's young generation. */
const COPIED_AT_ONCE = 512;

/** The text that identifies a spec in its stored states. */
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

/** A custom accumulator's signature, which is the shape of its empty state. */
function outline(empty: unknown): string {
  const kind = kindOf(empty);
  return kind === "Object" ? Object.keys(empty!).sort().join(", ") : kind;
}

/** The state of `grouping` after `count` items. It is a deep copy. */
export function snapshot<T, K>(
  grouping: Grouping<T, K, unknown>,
  count: number,
): AggregatorState<K> {
  const { plan, table } = grouping;
  checkCopySize(plan, table.size); // Before millions of keys are listed.
  const groups = copyGroups(plan, groupsOf(grouping), table.normalizeKey);
  return { version: 1, spec: signatureOf(plan), count, ...groups };
}

/** A deep copy of `groups`, in stored form. */
export function copyGroups<T, K>(
  plan: Fields<T>,
  groups: LazyGroups<K>,
  normalizeKey?: Normalize,
): GroupStates<K> {
  checkCopySize(plan, groups.keys.length);
  checkKeys(groups.keys, normalizeKey);
  const cloner = new Cloner();
  const keys = groups.keys.map((key) => cloner.cloneBuiltIn(key, [])) as K[];
  const empties = emptyStatesOf(plan);
  const states = empties.map((): unknown[] => []);
  for (let from = 0; from < keys.length; from += COPIED_AT_ONCE) {
    const count = Math.min(COPIED_AT_ONCE, keys.length - from);
    const part = rowsOf(plan, groups, from, count);
    storable(plan, part).states.forEach((column, field) => {
      for (const state of column) {
        states[field].push(cloner.cloneBuiltIn(state, empties[field]));
      }
    });
  }
  return { keys, states };
}

/** Throws if `size` groups exceed `MAX_COPIED_VALUES` even with empty states. */
function checkCopySize<T>(plan: Fields<T>, size: number): void {
  const each = emptyStatesOf(plan).reduce<number>(
    (sum, empty) => sum + sizeOf(empty),
    0,
  );
  if (size * each > MAX_COPIED_VALUES) {
    refuseSize("copy a state", MAX_COPIED_VALUES);
  }
}

/**
 * The empty state of each built-in accumulator, and `undefined` for a custom
 * one.
 */
function emptyStatesOf<T>({ accumulators }: Fields<T>): unknown[] {
  return accumulators.map((accumulator) => {
    const builtIn = foldableDefinitionOf(accumulator);
    if (!builtIn?.nested) return builtIn?.create();
    const states = emptyStatesOf(builtIn.nested).map((empty) => [empty]);
    return { keys: [], states };
  });
}

/**
 * `groups` in stored form, which may share parts with `groups`. With
 * `normalizeKey`, keys may be records, as their copies are normalised again.
 */
export function storable<T, G extends GroupStates>(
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
  const what = "the result of state() or toBytes()";
  expect(action, kindOf(state) === "Object", what, state);
  checkHead(action, plan, state);
  checkGroups(action, plan, state);
}

/** The same, for the fields of a state other than its groups. */
export function checkHead<T>(
  action: string,
  plan: Fields<T>,
  state: Omit<AggregatorState, keyof GroupStates>,
): void {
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
}

/** Throws unless `groups` has intact states of this spec. It marks their keys. */
function checkGroups<T>(
  action: string,
  { accumulators }: Fields<T>,
  { keys, states }: GroupStates,
): void {
  const isList = (list: unknown, length: number): boolean =>
    Array.isArray(list) && list.length === length;
  expect(action, Array.isArray(keys), "an array of keys", keys);
  markStoredKeys(keys);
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

/** Catches states that were truncated, or damaged by a trip through JSON. */
export function checkColumn<T>(
  action: string,
  accumulator: Accumulator<T, unknown>,
  states: unknown[],
): void {
  const builtIn = definitionOf(accumulator);
  if (!builtIn) return;
  const empty = builtIn.create(), what = `an intact ${builtIn.signature}`;
  const fields = Object.entries(empty!).filter(([, v]) => v !== undefined);
  for (const state of states) {
    expect(action, isSameKind(state, empty), what, state);
    for (const [name, model] of fields) {
      const value = (state as Record<string, unknown>)[name];
      expect(action, isSameKind(value, model), what, value);
    }
    expect(action, builtIn.isIntact?.(state) ?? true, what, state);
    if (builtIn.nested) {
      checkGroups(action, builtIn.nested, state as GroupStates);
    } else if (builtIn.keyed) markStoredKeys((state as GroupStates).keys);
  }
}

function isSameKind(value: unknown, model: unknown): boolean {
  if (typeof model !== "object") return typeof value === typeof model;
  return kindOf(value) === kindOf(model);
}

/** Throws if a key, at any level, would not equal its own copy. */
function checkKeysTravel<T>(
  plan: Fields<T> | undefined,
  { keys, states }: GroupStates,
  normalizeKey: Normalize | undefined,
): void {
  checkKeys(keys, normalizeKey);
  plan?.accumulators.forEach((accumulator, at) => {
    const builtIn = definitionOf(accumulator);
    if (!builtIn?.keyed) return;
    for (const state of states[at]) {
      checkKeysTravel(
        builtIn.nested,
        state as GroupStates,
        builtIn.normalizeKey,
      );
    }
  });
}

/** Throws if one of `keys` would not equal its own copy. */
export function checkKeys(keys: unknown[], normalizeKey?: Normalize): void {
  for (const key of keys) {
    if (travels(key) || normalizeKey && travels(normalizeKey(key as never))) {
      continue;
    }
    refuse("copy a state", "keys must be primitives, Dates or tuples", key);
  }
}

function travels(key: unknown): boolean {
  if (isContents(key)) return true;
  if (Array.isArray(key)) return key.every(travels);
  return isDate(key) || typeof key !== "symbol" && Object(key) !== key;
}
