import { checkRoom, groupLimit } from "./_group_limit.ts";
import { isIndex } from "./_id_map.ts";
import type { Table } from "./_sink.ts";

/** Numbers keys by the property that they name, so `1` and `"1"` are one. */
export interface NameTable extends Table<unknown> {
  /** A null-prototype object with `values[id]` under each name. Ends the table. */
  toObject(values: unknown[]): object;
}

/** `key`, but coerced now if it is an object, so that it is coerced only once. */
export function toName(key: unknown): string {
  return (typeof key === "object"
    ? Reflect.ownKeys({ [key as never]: 0 })[0]
    : key) as string;
}

/** A table with no keys. */
export function nameTable(maxGroups: number | undefined): NameTable {
  const limit = groupLimit(maxGroups), keys: string[] = [];
  const strings = Object.create(null), indices: number[] = [];
  return {
    keys,
    ids: { strings, indices },
    idOf(key): number {
      const name = toName(key);
      const id = strings[name] ??=
        (checkRoom(keys.length, limit, name), keys.push(name) - 1);
      return isIndex(key) ? indices[key] = id : id;
    },
    toObject(values): object {
      keys.forEach((name, id) => strings[name] = values[id]);
      return strings;
    },
  };
}
