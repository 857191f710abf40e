import { checkFunction } from "../../../internal/checks.ts";
import { copyKey } from "../../../internal/keys/copy.ts";
import { keySelector } from "../../../internal/keys/key_selector.ts";
import { KeyTable, UNLIMITED } from "../../../internal/keys/key_table.ts";
import { asRounded } from "../../../internal/keys/rounded.ts";
import { immediate } from "../../../internal/promises.ts";
import {
  itself,
  mapSelector,
  type Selector,
} from "../../../internal/source/selector.ts";
import type { KeyOptions } from "../../../internal/types.ts";
import { checkSettings } from "../_define.ts";

const TABLE = /* @__PURE__ */ Symbol("table");

/** A state that lists distinct keys. */
export interface Keyed<K> {
  keys: K[];
  [TABLE]?: KeyTable<K>;
}

/**
 * The key table over the keys of `state`. It is cached in a hidden property, so
 * the state stays plain data: a clone drops the table, and builds a new one.
 */
export function keyTableOf<K>(
  state: Keyed<K>,
  options: KeyOptions<K>,
): KeyTable<K> {
  if (state[TABLE]) return state[TABLE];
  const table = new KeyTable(options);
  for (const key of state.keys) table.idOf(key);
  state.keys = table.keys;
  Object.defineProperty(state, TABLE, { value: table, writable: true });
  return table;
}

/** Call after replacing `state.keys`, so that the table is built again. */
export function dropKeyTable<K>(state: Keyed<K>): void {
  if (state[TABLE]) state[TABLE] = undefined;
}

/** The options of an accumulator that tells values apart. */
export interface DistinctOptions<V> {
  /** Two values count as the same if this maps them to equal keys. */
  normalizeKey?: (value: V) => unknown;
}

/**
 * Checks the `DistinctOptions` in `given`, and returns options for a key table.
 */
export function tableOptions(
  name: string,
  given: unknown = {},
): KeyOptions<unknown> {
  // A number is the index that `names.map(countDistinct)` passes.
  if (typeof given === "number") return UNLIMITED;
  checkSettings(name, given, { normalizeKey: true });
  const { normalizeKey } = given as DistinctOptions<unknown>;
  if (normalizeKey !== undefined) {
    checkFunction(`make ${name}`, "normalizeKey", normalizeKey);
  }
  return { ...UNLIMITED, normalizeKey };
}

/** The `value` argument of an accumulator that keeps its values as keys. */
export function keptKeySelector<T>(
  name: string,
  value: unknown = itself,
): Selector<T> {
  // Copying checks a tuple's depth, and guards against the caller reusing the
  // array. A rounded key is already a new object, and a copy would lose its
  // exact value.
  return mapSelector(
    keySelector<T>(`make ${name}`, value),
    (key, index) =>
      typeof key === "object" && !asRounded(key)
        ? copyKey(immediate(key, index))
        : key,
  );
}
