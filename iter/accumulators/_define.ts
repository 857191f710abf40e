import { checkFunction, refuse } from "../../internal/checks.ts";
import type { AddBlock } from "../_blocks.ts";
import { itself } from "../_itself.ts";
import type { Plan } from "../_plan.ts";
import type { Callback } from "../types.ts";
import type { Accumulator } from "./types.ts";

/**
 * A built-in accumulator. Adding an item is split in two, so that a spec can
 * refuse a bad item before any of its states has changed.
 */
export interface Definition<T, R, S, V>
  extends Omit<Accumulator<T, R, S>, "add"> {
  /** The name and the settings. Stored states carry it, so it never changes. */
  signature: string;
  /** Selects and checks the item's value. It changes nothing. */
  read(state: S, item: T, index: number): V;
  /** Adds what `read` gave. It cannot fail. */
  write(state: S, value: V, item: T): S;
  /** Adds each item of a block to its group's state, in one tight loop. */
  addBlock?(states: S[], ...block: Parameters<AddBlock<T>>): void;
  /** Checks the parts of a stored state that an empty state lacks. */
  isIntact?(state: S): boolean;
  /** Whether the state lists `keys`. */
  keyed?: boolean;
  /** The spec that runs under each of those keys. */
  plan?: Plan<T, unknown>;
}

type AnyDefinition<T> = Definition<T, unknown, unknown, unknown>;

/** Makes the accumulator that `definition` describes. */
export function define<T, R, S, V>(
  definition: Definition<T, R, S, V>,
): Accumulator<T, R, S> {
  const { create, read, write, merge, result } = definition;
  const add = (state: S, item: T, index: number): S =>
    write(state, read(state, item, index), item);
  // Kept on `add`, so that a copy with another `add` is not taken as built in.
  add.definition = definition;
  return { create, add, merge, result };
}

/** The definition of a built-in accumulator; nothing for a user's own. */
export function definitionOf<T>(
  accumulator: Accumulator<T, unknown>,
): AnyDefinition<T> | undefined {
  return (accumulator.add as { definition?: AnyDefinition<T> }).definition;
}

/** The `value` argument of an accumulator, checked. */
export function selector<T>(
  name: string,
  value: Callback<T, unknown> = itself,
): Callback<T, unknown> {
  checkFunction(`make ${name}`, "the callback", value);
  return value;
}

/** Whether statistics skip `value`. */
export function isMissing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** Refuses a value of the wrong kind. Without an index, for a merge. */
export function refuseKind(
  name: string,
  expected: string,
  value: unknown,
  index?: number,
): never {
  const action = index === undefined
    ? `merge ${name}`
    : `add item ${index} to ${name}`;
  refuse(action, `expected ${expected}`, value);
}

/** `value` if it is a number or a bigint, and `undefined` if it is missing. */
export function numeric(
  name: string,
  value: unknown,
  index: number,
): number | bigint | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (value === null || value === undefined) return undefined;
  refuse(`add item ${index} to ${name}`, "expected a number", value);
}
