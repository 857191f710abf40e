import { checkRoom, groupLimit } from "./_group_limit.ts";
import { IdMap } from "./_id_map.ts";
import type { Table } from "./_sink.ts";

/** The property that `key` names. */
export function toName(key: unknown): PropertyKey {
  return Reflect.ownKeys({ [key as string]: 0 })[0];
}

/** Numbers keys by the property that they name, so `1` and `"1"` are one. */
export class NameTable implements Table<unknown> {
  readonly keys: PropertyKey[] = [];
  readonly #ids = new IdMap();
  readonly #limit: number;

  constructor(maxGroups: number | undefined) {
    this.#limit = groupLimit(maxGroups);
  }

  idOf(key: unknown): number {
    return this.#ids.get(key) ?? this.#add(key);
  }

  #add(key: unknown): number {
    // An object is coerced every time, since its name can change.
    if (Object(key) === key) return this.idOf(toName(key));
    if (typeof key !== "string" && typeof key !== "symbol") {
      // Remembered beside its name, so that it is spelt out only once.
      return this.#ids.set(key, this.idOf(`${key}`));
    }
    checkRoom(this.keys.length, this.#limit, key);
    return this.#ids.set(key, this.keys.push(key) - 1);
  }

  /** A null-prototype object with `values[id]` under each name. */
  toObject<V>(values: V[]): Record<PropertyKey, V> {
    const object = Object.create(null);
    this.keys.forEach((name, id) => object[name] = values[id]);
    return object;
  }
}
