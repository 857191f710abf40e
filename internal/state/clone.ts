// Copies states faithfully, or throws.
import { refuse } from "../checks.ts";
import {
  className,
  isPlainObject,
  isTypedArray,
  kindOf,
  type Typed,
} from "../kinds.ts";
import { hasSymbols, plainKindOf } from "./plain.ts";
import { ELEMENT_WEIGHT, MAX_COPIED_VALUES, refuseSize } from "./size.ts";

type Parts = Record<string, unknown>;
type ViewClass = new (buffer: unknown, from: number, length: number) => Typed;

const ACTION = "copy a state";
/** V8's limit on the size of a `Map`. */
const MAX_OBJECTS = 2 ** 24;
/** From this length on, listing the keys of an array costs more than a clone. */
const LONG_LIST = 64;

/**
 * Like `structuredClone`, but throws where that would silently change the
 * value.
 */
export function faithfulClone<V>(value: V): V {
  return new Cloner().clone(value) as V;
}

/** Clones the parts of one state, and refuses a state that is too large. */
export class Cloner {
  /** The copy of each object, so that what is shared stays shared. */
  readonly #copies = new Map<unknown, unknown>();
  #size = 0;

  /** A copy of any value. */
  clone(value: unknown): unknown {
    if (isPrimitive(value)) return value;
    return this.#copies.get(value) ?? this.#cloneNew(value as object);
  }

  /**
   * A copy of a built-in accumulator's state. Fast because the records and
   * arrays that also appear in its `empty` state were made by Sheaf, and so
   * need no checks.
   */
  cloneBuiltIn(state: unknown, empty: unknown): unknown {
    if (isPrimitive(state) || isPrimitive(empty)) return this.clone(state);
    const prototype = Object.getPrototypeOf(state);
    const models = empty as Parts;
    if (prototype === Array.prototype) {
      const list = state as unknown[];
      this.#count(1 + list.length * ELEMENT_WEIGHT);
      return list.map((part, i) => this.cloneBuiltIn(part, models[i]));
    }
    if (prototype !== Object.prototype) return this.clone(state);
    const copy = { ...state as Parts };
    let size = 1;
    for (const name in copy) {
      if (isPrimitive(copy[name])) size++;
      else copy[name] = this.cloneBuiltIn(copy[name], models[name]);
    }
    this.#count(size);
    return copy;
  }

  #cloneNew(value: object): unknown {
    const kind = typeof value === "object" ? plainKindOf(value) : undefined;
    if (kind === "Object") return this.#cloneFields(value, {});
    if (kind === "Array") return this.#cloneArray(value as unknown[]);
    if (kind === "Typed") return this.#cloneView(value as Typed);
    if (!kind || hasSymbols(value) || Object.keys(value).length > 0) {
      return this.#keep(value, checkedClone(value));
    }
    if (kind === "Date") return this.#keep(value, new Date(+value));
    const entries = value as Map<unknown, unknown>;
    this.#count(entries.size);
    if (kind === "Set") {
      const set = this.#keep(value, new Set());
      entries.forEach((part) => set.add(this.clone(part)));
      return set;
    }
    const map = this.#keep(value, new Map());
    entries.forEach((part, key) => map.set(this.clone(key), this.clone(part)));
    return map;
  }

  #cloneArray(list: unknown[]): unknown {
    this.#count(list.length * ELEMENT_WEIGHT);
    if (list.length < LONG_LIST || !list.every(isPrimitive)) {
      return this.#cloneFields(list, new Array(list.length));
    }
    return this.#keep(list, structuredClone(list));
  }

  #cloneView(view: Typed): unknown {
    const View = Reflect.get(globalThis, kindOf(view)) as ViewClass;
    const buffer = this.clone(view.buffer);
    return this.#keep(view, new View(buffer, view.byteOffset, view.length));
  }

  #cloneFields(value: object, copy: object): unknown {
    const names = Object.keys(value);
    if (!Array.isArray(value)) this.#count(names.length);
    this.#keep(value, copy);
    for (const name of names) {
      // Assigning to this name would set the prototype.
      if (name === "__proto__") Object.defineProperty(copy, name, FIELD);
      (copy as Parts)[name] = this.clone((value as Parts)[name]);
    }
    return copy;
  }

  #keep<C>(value: unknown, copy: C): C {
    if (this.#copies.size === MAX_OBJECTS) {
      refuseSize(ACTION, MAX_OBJECTS, "objects");
    }
    this.#count(1);
    this.#copies.set(value, copy);
    return copy;
  }

  #count(values: number): void {
    this.#size += values;
    if (this.#size > MAX_COPIED_VALUES) refuseSize(ACTION, MAX_COPIED_VALUES);
  }
}

const FIELD = { writable: true, enumerable: true, configurable: true };

/** Whether `value` is its own copy. A symbol cannot be cloned. */
function isPrimitive(value: unknown): boolean {
  if (typeof value === "object") return value === null;
  return typeof value !== "function" && typeof value !== "symbol";
}

/**
 * `structuredClone` of a value that is not plain data. Throws if the copy
 * differs.
 */
function checkedClone(value: unknown): unknown {
  let copy: unknown;
  try {
    copy = structuredClone(value);
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new TypeError(`Cannot ${ACTION}: ${reason}`, { cause });
  }
  compare(value, copy, new Set());
  return copy;
}

function compare(original: unknown, copy: unknown, seen: Set<unknown>): void {
  if (typeof original !== "object" || original === null) return;
  if (seen.has(original)) return;
  seen.add(original);
  if (!isAlike(original, copy as object)) {
    const rule = "a copy would lose the class or some fields of a value, so " +
      "keep plain data instead";
    refuse(ACTION, rule, original);
  }
  const parts = partsOf(original);
  const copies = partsOf(copy as object);
  for (let n = 0; n < parts.length; n++) compare(parts[n], copies[n], seen);
}

function isAlike(original: object, copy: object): boolean {
  const isSameClass = isPlainObject(original)
    ? kindOf(original) === "Object"
    : className(original) === className(copy);
  if (!isSameClass || isTypedArray(original)) return isSameClass;
  if (Array.isArray(original)) return true;
  return !hasSymbols(original) &&
    Object.keys(original).length === Object.keys(copy).length;
}

function partsOf(value: object): unknown[] {
  if (Array.isArray(value)) return value;
  if (isTypedArray(value)) return [];
  const kind = kindOf(value);
  if (kind !== "Map" && kind !== "Set") return Object.values(value);
  const map = value as Map<unknown, unknown>;
  return [...map.keys(), ...map.values()];
}
