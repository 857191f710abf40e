import { copyKey } from "../../internal/keys/copy.ts";
import { keySelector } from "../../internal/keys/key_selector.ts";
import { KeyTable, UNLIMITED } from "../../internal/keys/key_table.ts";
import { immediate } from "../../internal/promises.ts";
import {
  itself,
  mapSelector,
  type Selector,
} from "../../internal/source/selector.ts";
import type { KeyOptions } from "../../internal/types.ts";

const TABLE = /* @__PURE__ */ Symbol("table");

/** A state that lists distinct keys. */
export interface Keyed<K> {
  keys: K[];
  [TABLE]?: KeyTable<K>;
}

/**
 * The table over the keys of `state`. It hangs on a hidden property, so the
 * state stays plain data: a clone leaves the table behind, and gets a new one.
 */
export function keyTableOf<K>(
  state: Keyed<K>,
  options: KeyOptions<K>,
): KeyTable<K> {
  if (state[TABLE]) return state[TABLE];
  const table = new KeyTable(options);
  for (const key of state.keys) table.idOf(key);
  state.keys = table.keys;
  Object.defineProperty(state, TABLE, { value: table });
  return table;
}

/** The position of `key` among those of `state`. A new key goes at the end. */
export function idIn(state: Keyed<unknown>, key: unknown): number {
  const table = keyTableOf(state, UNLIMITED);
  const known = table.quick.get(key);
  return known >= 0 ? known : table.idOf(key);
}

/** The `value` argument of an accumulator that keeps its values as keys. */
export function keptKeySelector<T>(
  name: string,
  value: unknown = itself,
): Selector<T> {
  // Copying checks a tuple's depth, and guards against its reuse.
  return mapSelector(
    keySelector<T>(`make ${name}`, value),
    (key, index) =>
      typeof key === "object" ? copyKey(immediate(key, index)) : key,
  );
}
