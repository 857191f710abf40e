import { checkFunction, refuse } from "../checks.ts";
import { isDate, isTemporal, temporalText } from "../kinds.ts";
import type { KeyOptions } from "../types.ts";
import { CodeTable } from "./code_table.ts";
import { checkDepth, cloneKey, copyKey } from "./copy.ts";
import { IdMap } from "./id_map.ts";
import { checkRoom, groupLimit } from "./limit.ts";
import { QuickIds } from "./quick_ids.ts";
import type { Keys } from "./table.ts";

/** The options of a table whose size something else bounds. */
export const UNLIMITED: KeyOptions<unknown> = { maxGroups: Infinity };

/** The tuples of one length, each as the ids of its elements. */
interface Tuples {
  table: CodeTable;
  /** The id of the key that each tuple of `table` is. */
  ids: number[];
  /** Room for the codes of one tuple. */
  codes: Int32Array;
}

/** Whether `key` is an object that is compared by its contents. */
export function isComposite(key: unknown): boolean {
  return Array.isArray(key) || isDate(key) || isTemporal(key);
}

/** Text that two Dates or Temporal values share if they are equal. */
function spell(key: object): string | number {
  return isDate(key) ? key.getTime() : temporalText(key);
}

/**
 * The table for any key. Primitives compare by SameValueZero, Dates by time,
 * Temporal values by type and value, arrays element by element, and other
 * objects by identity.
 */
export class KeyTable<K> implements Keys<K> {
  /** A copy of the first key seen for each id. */
  readonly keys: K[] = [];
  readonly quick: QuickIds;
  readonly limit: number;
  readonly normalizeKey: ((key: K) => unknown) | undefined;
  readonly append: ((key: K) => number) | undefined;
  /** The last keys, this many, were appended and cannot yet be looked up. */
  #appended = 0;
  /** How many tuples lie around its keys. */
  readonly #depth: number;
  readonly #simple = new IdMap();
  // These are made on first use, so that simple keys do not pay for them.
  #times: IdMap | undefined;
  #elements: KeyTable<unknown> | undefined;
  #tuplesByLength: Tuples[] | undefined;

  constructor(
    { maxGroups, normalizeKey }: KeyOptions<K> = {},
    depth: number = 0,
  ) {
    if (normalizeKey !== undefined) {
      checkFunction("group", "normalizeKey", normalizeKey);
    }
    this.limit = groupLimit(maxGroups);
    this.normalizeKey = normalizeKey;
    // A key that has not been normalised must not be found by a shortcut.
    this.quick = normalizeKey ? new QuickIds() : this.#simple.quick;
    this.append = normalizeKey ? undefined : (key) => this.#append(key);
    this.#depth = depth;
  }

  get size(): number {
    return this.keys.length;
  }

  find(key: K): number | undefined {
    return this.#lookUp(this.#normalize(key));
  }

  idOf(key: K): number {
    const normal = this.#normalize(key);
    const id = this.#lookUp(normal);
    if (id === undefined) return this.#add(key, normal);
    // An integer that was too large when it came may not be by now.
    this.#simple.quick.setIndex(normal, id, this.size);
    return id;
  }

  keyAt(id: number): K {
    return cloneKey(this.keys[id]);
  }

  truncate(size: number): void {
    this.#catchUp();
    while (this.size > size) this.#forget(this.#normalize(this.keys.pop()!));
  }

  #normalize(key: K): unknown {
    const { normalizeKey } = this;
    return normalizeKey ? normalizeKey(key) : key;
  }

  // Fast because the key is hashed only if one is ever looked up.
  #append(key: K): number {
    checkRoom(this.size, this.limit, key);
    this.#appended++;
    return this.keys.push(key) - 1;
  }

  #catchUp(): void {
    for (; this.#appended > 0; this.#appended--) {
      const id = this.size - this.#appended;
      this.#simple.set(this.keys[id], id);
    }
  }

  #lookUp(key: unknown): number | undefined {
    if (this.#appended > 0) this.#catchUp();
    if (typeof key !== "object") return this.#simple.get(key);
    if (Array.isArray(key)) return this.#lookUpTuple(key);
    if (isComposite(key)) return this.#times?.get(spell(key!));
    return this.#simple.get(key);
  }

  #lookUpTuple(tuple: unknown[]): number | undefined {
    const tuples = this.#tuplesByLength?.[tuple.length];
    if (!tuples) return undefined;
    const elements = this.#elements!;
    for (let p = 0; p < tuple.length; p++) {
      const known = elements.quick.get(tuple[p]);
      const code = known >= 0 ? known : elements.find(tuple[p]);
      if (code === undefined) return undefined;
      tuples.codes[p] = code;
    }
    const row = tuples.table.find(tuples.codes);
    return row === undefined ? undefined : tuples.ids[row];
  }

  #add(key: K, normal: unknown): number {
    const id = this.size;
    checkRoom(id, this.limit, key);
    if (!this.normalizeKey) {
      this.keys.push(this.#remember(key, id) as K);
      return id;
    }
    // Results and stored states find a group again by normalising its copy.
    const copy = copyKey(key);
    const again = this.#normalize(copy);
    const kept = this.#remember(normal, id);
    if (this.#lookUp(again) !== id) {
      this.#forget(kept);
      refuse("use a key", "normalizeKey must be the same for a copy", key);
    }
    this.keys.push(copy);
    return id;
  }

  /** Makes `key` lead to `id`, and gives a copy of it that is safe to keep. */
  #remember(key: unknown, id: number): unknown {
    if (Array.isArray(key)) return this.#rememberTuple(key, id);
    const copy = copyKey(key);
    if (isComposite(copy)) {
      this.#times ??= new IdMap();
      this.#times.set(spell(copy!), id);
    } else {
      this.#simple.set(copy, id);
    }
    return copy;
  }

  #rememberTuple(tuple: unknown[], id: number): unknown[] {
    checkDepth(this.#depth);
    const { length } = tuple;
    const elements = this.#elements ??= new KeyTable(
      UNLIMITED,
      this.#depth + 1,
    );
    this.#tuplesByLength ??= [];
    const { table, ids, codes } = this.#tuplesByLength[length] ??= {
      table: new CodeTable(length),
      ids: [],
      codes: new Int32Array(length),
    };
    const copy = new Array<unknown>(length);
    for (let p = 0; p < length; p++) {
      codes[p] = elements.idOf(tuple[p]);
      copy[p] = elements.keys[codes[p]];
    }
    table.add(codes);
    ids.push(id);
    return copy;
  }

  /** Undoes the last `#remember`, which was for `key`. */
  #forget(key: unknown): void {
    if (Array.isArray(key)) {
      const { table, ids } = this.#tuplesByLength![key.length];
      ids.pop();
      table.truncate(ids.length);
    } else if (isComposite(key)) {
      this.#times!.delete(spell(key!));
    } else {
      this.#simple.delete(key);
    }
  }
}
