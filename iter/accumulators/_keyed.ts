import { KeyTable } from "../../internal/keys/key_table.ts";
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
export function tableOf<K>(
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
