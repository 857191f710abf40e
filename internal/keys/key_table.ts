import { checkFunction, refuse } from "../checks.ts";
import {
  isBytes,
  isDate,
  isTemporal,
  isTypedArray,
  temporalText,
} from "../kinds.ts";
import type { KeyOptions } from "../types.ts";
import { CodeTable } from "./code_table.ts";
import { isContents, markContents } from "./contents.ts";
import { contentsText } from "./contents_text.ts";
import { cloneKey, copyKey } from "./copy.ts";
import { checkDepth } from "./depth.ts";
import { IdMap } from "./id_map.ts";
import { fromLibrary } from "./library_cells.ts";
import { checkNewGroup, groupLimit } from "./limit.ts";
import { QuickIds } from "./quick_ids.ts";
import { asRounded, ExactValues, type Rounded } from "./rounded.ts";
import type { Keys } from "./table.ts";

/** Options for a table whose size is bounded elsewhere. */
export const UNLIMITED: KeyOptions<unknown> = { maxGroups: Infinity };

/** The tuples of one length, each as the ids of its elements. */
interface Tuples {
  table: CodeTable;
  /** For each tuple in `table`, its id in the `KeyTable`. */
  ids: number[];
  /**
   * For each tuple, the size of `#elements` before it was added, for
   * `truncate`.
   */
  elementsBefore: number[];
  /** Scratch space for the codes of one tuple. */
  codes: Int32Array;
}

function noTuples(length: number): Tuples {
  const codes = new Int32Array(length);
  return { table: new CodeTable(length), ids: [], elementsBefore: [], codes };
}

/** Whether `key` is an object that is compared by its contents. */
export function isComposite(key: unknown): boolean {
  return Array.isArray(key) || isTime(key) || isContents(key);
}

function isTime(key: unknown): boolean {
  return isDate(key) || isTemporal(key);
}

/** A primitive that is equal for equal Dates or Temporal values. */
function timeKeyOf(key: object): string | number {
  return isDate(key) ? key.getTime() : temporalText(key);
}

/**
 * The general-purpose key table. Primitives compare by SameValueZero, Dates by
 * time, Temporal values by type and value, arrays element by element, Arrow's
 * cells by their contents, and other objects by identity.
 */
export class KeyTable<K> implements Keys<K> {
  /** A copy of the first key seen for each id. */
  readonly keys: K[] = [];
  readonly quick: QuickIds;
  readonly limit: number;
  readonly normalizeKey: ((key: K) => unknown) | undefined;
  readonly append: ((key: K) => number) | undefined;
  /** How many keys at the end of `keys` were appended but are not yet hashed. */
  #appended = 0;
  /** The nesting level of this table's keys within tuples. */
  readonly #depth: number;
  readonly #simple = new IdMap();
  // These are made on first use, so that simple keys do not pay for them.
  #times: IdMap | undefined;
  #elements: KeyTable<unknown> | undefined;
  #tuplesByLength: (Tuples | undefined)[] | undefined;
  /** The ids of marked bytes, records and Maps, by their text. */
  #contents: IdMap | undefined;
  /** Whether some of the tuples are Arrow's lists. */
  #hasLists = false;
  #exact: ExactValues | undefined;

  constructor(
    { maxGroups, normalizeKey }: KeyOptions<K> = {},
    depth: number = 0,
  ) {
    if (normalizeKey !== undefined) {
      checkFunction("group", "normalizeKey", normalizeKey);
    }
    this.limit = groupLimit(maxGroups);
    this.normalizeKey = normalizeKey;
    // A key that has not been normalised must not be found in `quick`.
    this.quick = normalizeKey ? new QuickIds() : this.#simple.quick;
    this.append = normalizeKey ? undefined : (key) => this.#append(key);
    this.#depth = depth;
  }

  get size(): number {
    return this.keys.length;
  }

  find(key: K): number | undefined {
    const rounded = this.#asRounded(key);
    if (!rounded) return this.#lookUp(this.#normalize(key));
    const id = this.find(rounded.value as K);
    if (id !== undefined) this.#checkExact(id, rounded);
    return id;
  }

  idOf(key: K): number {
    const rounded = this.#asRounded(key);
    if (rounded) {
      const id = this.idOf(rounded.value as K);
      this.#checkExact(id, rounded);
      return id;
    }
    const normal = this.#normalize(key);
    const id = this.#lookUp(normal);
    if (id === undefined) return this.#add(key, normal);
    // An integer that was too large for `quick` when it was added may fit by
    // now.
    this.#simple.quick.setIndex(normal, id, this.size);
    return id;
  }

  keyAt(id: number): K {
    return cloneKey(this.keys[id]);
  }

  truncate(size: number): void {
    this.#catchUp();
    while (this.size > size) this.#forget(this.#normalize(this.keys.pop()!));
    this.#exact?.truncate(size);
  }

  /**
   * `key` as a `Rounded`, if it is one. Without `normalizeKey`, a tuple is
   * skipped, because `#elements` checks each of its elements.
   */
  #asRounded(key: K): Rounded | undefined {
    if (typeof key !== "object") return undefined;
    if (Array.isArray(key) && !this.normalizeKey) return undefined;
    return asRounded(key);
  }

  #checkExact(id: number, key: Rounded): void {
    // `normalizeKey` may merge keys whose rounded values differ: that is its
    // purpose.
    const isMerged = this.normalizeKey &&
      contentsText(key.value) !== contentsText(this.keys[id]);
    if (isMerged) return;
    this.#exact ??= new ExactValues();
    this.#exact.check(id, key);
  }

  #normalize(key: K): unknown {
    const { normalizeKey } = this;
    return normalizeKey ? normalizeKey(key) : key;
  }

  // Fast because hashing is deferred until the next lookup, which may never
  // come.
  #append(key: K): number {
    checkNewGroup(this.size, this.limit, key);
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
    if (isTime(key)) return this.#times?.get(timeKeyOf(key!));
    const id = this.#simple.get(key);
    return id === undefined && key ? this.#lookUpContents(key) : id;
  }

  /** An Arrow cell is found by any object with equal contents, marked or not. */
  #lookUpContents(key: object): number | undefined {
    if (this.#hasLists && !isBytes(key)) {
      const list = fromLibrary(key);
      if (Array.isArray(list) || isTypedArray(list)) {
        return this.#lookUpTuple(list);
      }
    }
    return this.#contents?.get(contentsText(key));
  }

  #lookUpTuple(tuple: ArrayLike<unknown>): number | undefined {
    const tuples = this.#tuplesByLength?.[tuple.length];
    if (!tuples) return undefined;
    const elements = this.#elements!;
    for (let p = 0; p < tuple.length; p++) {
      const code = elements.find(tuple[p]);
      if (code === undefined) return undefined;
      tuples.codes[p] = code;
    }
    const row = tuples.table.find(tuples.codes);
    return row === undefined ? undefined : tuples.ids[row];
  }

  #add(key: K, normal: unknown): number {
    const id = this.size;
    checkNewGroup(id, this.limit, key);
    if (!this.normalizeKey) {
      this.keys.push(this.#remember(key, id) as K);
      return id;
    }
    // Results and stored states hold a copy of the key, so the copy must
    // normalise to the same group.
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

  /** Maps `key` to `id`, and returns a copy of `key` that is safe to keep. */
  #remember(key: unknown, id: number): unknown {
    if (Array.isArray(key)) return this.#rememberTuple(key, id);
    const copy = copyKey(key);
    if (isTime(copy)) {
      this.#times ??= new IdMap();
      this.#times.set(timeKeyOf(copy!), id);
    } else if (isContents(copy)) {
      const text = contentsText(copy) ??
        refuse("use a key", "a cell of Arrow must hold only plain data", key);
      this.#contents ??= new IdMap();
      this.#contents.set(text, id);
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
    const tuples = this.#tuplesByLength[length] ?? noTuples(length);
    const { codes } = tuples;
    const before = elements.size;
    const copy = new Array<unknown>(length);
    try {
      for (let p = 0; p < length; p++) {
        codes[p] = elements.idOf(tuple[p]);
        copy[p] = elements.keys[codes[p]];
      }
    } catch (error) {
      elements.truncate(before);
      throw error;
    }
    this.#tuplesByLength[length] = tuples;
    tuples.table.add(codes);
    tuples.ids.push(id);
    tuples.elementsBefore.push(before);
    if (!isContents(tuple)) return copy;
    this.#hasLists = true;
    return markContents(copy);
  }

  /** Undoes the last `#remember`, which was for `key`. */
  #forget(key: unknown): void {
    if (Array.isArray(key)) {
      this.#forgetTuple(key.length);
    } else if (isTime(key)) {
      this.#times!.delete(timeKeyOf(key!));
    } else if (isContents(key)) {
      this.#contents!.delete(contentsText(key));
    } else {
      this.#simple.delete(key);
    }
  }

  #forgetTuple(length: number): void {
    const { table, ids, elementsBefore } = this.#tuplesByLength![length]!;
    ids.pop();
    table.truncate(ids.length);
    this.#elements!.truncate(elementsBefore.pop()!);
    if (ids.length === 0) this.#tuplesByLength![length] = undefined;
  }
}
