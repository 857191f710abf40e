// Runs the engine on one item and one group, whose states the caller holds.
import { Feed } from "../source/feed.ts";
import { itself } from "../source/selector.ts";
import type { Fields } from "./definition.ts";
import { States } from "./states.ts";

/**
 * Adds one item to a spec's `states`, which it may mutate, and returns the new
 * states.
 */
export type Adder<T> = (states: unknown[], item: T, index: number) => unknown[];

/** The adder for a spec. */
export function adderFor<T>(fields: Fields<T>): Adder<T> {
  let idle: Adder<T> | undefined;
  return (states, item, index) => {
    // A callback may re-enter the adder. The inner call then gets a new
    // instance.
    const add = idle ?? newAdder(fields);
    idle = undefined;
    try {
      return add(states, item, index);
    } finally {
      idle = add;
    }
  };
}

function newAdder<T>(fields: Fields<T>): Adder<T> {
  const group = new States(fields);
  group.grow(1);
  const ids = new Int32Array(1);
  const feed = new Feed<T>({
    key: { call: itself },
    add: (block) => group.add(block, ids, 1),
    result(): void {},
  }, false);
  return (states, item, index) => {
    group.set(0, states);
    feed.index = index;
    try {
      feed.write(item, false);
      return group.get(0);
    } finally {
      group.empty(0); // So that it does not keep the caller's states alive.
    }
  };
}
