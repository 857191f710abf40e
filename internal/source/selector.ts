// What users give as a key or a value: a callback, a name or a list of names.
import { checkFunction, refuse } from "../checks.ts";
import { isThenable } from "../promises.ts";
import type { Callback } from "../types.ts";
import type { Role } from "./chunk.ts";
import { propertyOf } from "./property.ts";
import type { Vector } from "./vector.ts";

/** Finds a key or a value for each item. */
export interface Selector<T = unknown> {
  /**
   * Reads the value from a row. The other fields allow reading columns without
   * rows.
   */
  readonly call: Callback<T, unknown>;
  /** The single property or column that the selector reads. */
  readonly name?: string;
  /** What the cells of that column are used as. */
  readonly role?: Role;
  /** Instead of `name`: the selectors whose values form a tuple. */
  readonly parts?: readonly Selector<T>[];
  /** Instead of `name`: the value that `derive` computes from some properties. */
  readonly derivation?: Derivation;
  /** A transform applied to that property, tuple or derived value. */
  readonly map?: Callback<unknown, unknown>;
  /** Takes the place of `map` for cells that come from `Chunk.times`. */
  readonly mapTimes?: Callback<unknown, unknown>;
  /** If `map` can run a block at a time, creates an `Encoder` for one `IdReader`. */
  readonly encoder?: () => Encoder;
  /**
   * For bins and periods, the start of the next one. Dates are passed as
   * milliseconds.
   */
  readonly nextStart?: (start: number) => number;
}

/** Encodes values as integers. Equal codes imply equal results of `map`. */
export interface Encoder {
  /** How many different codes there can be. */
  readonly range: number;
  /** Writes the code of each of the first `count` values, or else `NO_CODE`. */
  encode(values: Vector, count: number, codes: Int32Array): void;
}

/**
 * What `derive` computes. `block` is a `Block`, typed as `object` to avoid an
 * import cycle.
 */
export interface Derivation {
  /** The properties that it reads. */
  readonly names: readonly string[];
  /** The result for the given values of those properties. */
  apply(values: unknown[]): unknown;
  /**
   * The results for `block`, which an error cuts short. Each item's result is
   * computed once, however many callers read it. With `asKeys`, tuples and
   * Dates are copied.
   */
  read(block: object, asKeys: boolean): Vector;
}

const SELECTOR = /* @__PURE__ */ Symbol("selector");

/** The callback for an item that is its own key or value. */
export function itself<T>(item: T): T {
  return item;
}

/** The selector of an argument that must be a callback, not a name. */
export function predicateSelector<T>(
  action: string,
  given: unknown,
  thisArg?: unknown,
): Selector<T> {
  checkFunction(action, "the callback", given);
  const known = (given as { [SELECTOR]?: Selector<T> })[SELECTOR];
  if (known) return known;
  const call = given as Callback<T, unknown>;
  return { call: thisArg === undefined ? call : call.bind(thisArg) };
}

/** The selector of a callback or a name. */
export function valueSelector<T>(
  action: string,
  given: unknown,
  thisArg?: unknown,
): Selector<T> {
  if (typeof given === "string") return propertySelector("read", given);
  if (typeof given !== "function") {
    refuse(action, "the callback must be a function or a name", given);
  }
  return predicateSelector(action, given, thisArg);
}

/**
 * Wraps `selector` as a callback. Passed back to Sheaf, it still reads columns
 * directly.
 */
export function toCallback<T>(selector: Selector<T>): Callback<T, unknown> {
  const callback: Callback<T, unknown> = (item, index) =>
    selector.call(item, index);
  return Object.assign(callback, { [SELECTOR]: selector });
}

/** The selector of a property. `verb` begins the error for a missing item. */
export function propertySelector<T>(
  verb: string,
  property: PropertyKey,
): Selector<T> {
  const call: Callback<T, unknown> = (item, index) =>
    propertyOf(verb, item, property, index);
  if (typeof property === "symbol") return { call };
  return { call, name: `${property}` };
}

/** A selector that applies `map` to each value of `selector`. */
export function mapSelector<T>(
  { call, name, role, parts, derivation, map: first = itself, mapTimes }:
    Selector<T>,
  map: Callback<unknown, unknown>,
): Selector<T> {
  return {
    call: (item, index) => map(call(item, index), index),
    name,
    role,
    parts,
    derivation,
    map: (cell, index) => map(first(cell, index), index),
    mapTimes: mapTimes && ((cell, index) => map(mapTimes(cell, index), index)),
  };
}

/**
 * `selector`, for cells that are used in `role`. A selector with a `map` is
 * unchanged.
 */
export function withRole<T>(selector: Selector<T>, role: Role): Selector<T> {
  const { call, name, map } = selector;
  // Not a spread, to which V8 gives a new hidden class in every call.
  return name === undefined || map ? selector : { call, name, role };
}

/** The key that has these `parts`. If any part is a promise, so is the key. */
export function joinParts(parts: unknown[]): unknown {
  return parts.some(isThenable) ? Promise.all(parts) : parts;
}

/** Whether `selector` can read columns without a row being made. */
export function readsCells<T>(
  { name, parts, derivation }: Selector<T>,
): boolean {
  return name !== undefined || derivation !== undefined ||
    (parts?.every(readsCells) ?? false);
}

/** Whether `selector` is a callback, which needs whole rows. A tuple is not. */
export function needsRows<T>(
  { name, parts, derivation }: Selector<T>,
): boolean {
  return name === undefined && !parts && !derivation;
}

/** Whether two selectors are known to give the same values. */
export function readAlike<T>(a: Selector<T>, b: Selector<T>): boolean {
  const isSameName = a.name !== undefined && a.name === b.name;
  const isSame = a.call === b.call || isSameName && !a.map && !b.map;
  return isSame && a.role === b.role;
}

/** The names that `selector` reads. */
export function namesIn<T>(
  { name, parts = [], derivation }: Selector<T>,
): readonly string[] {
  if (derivation) return derivation.names;
  return name === undefined ? parts.flatMap(namesIn) : [name];
}
