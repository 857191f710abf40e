// A custom accumulator's state may be a class instance. The state is stored as
// its fields, and gets its prototype back from the accumulator's `create`.
import { refuse } from "../checks.ts";
import { definitionOf, type Fields } from "../fold/definition.ts";
import type { Accumulator } from "../fold/types.ts";
import { isPlainObject, kindOf } from "../kinds.ts";
import type { GroupStates } from "./groups.ts";

type Convert<T> = (
  state: object,
  prototype: object,
  accumulator: Accumulator<T, unknown>,
) => unknown;

/** `groups`, with each class instance converted to a plain object. */
export function withoutClasses<T, G extends GroupStates>(
  fields: Fields<T>,
  groups: G,
): G {
  return mapInstances(fields, groups, (state, prototype, accumulator) => {
    if (Object.getPrototypeOf(state) !== prototype) return state;
    const plain = { ...state };
    try {
      // Private fields cannot be listed, so try a merge: it throws if it needs
      // them.
      accumulator.merge(accumulator.create(), restore(plain, prototype));
    } catch {
      const rule = "a state must be whole without its private fields";
      refuse("copy a state", rule, state);
    }
    return plain;
  });
}

/** The reverse of {@linkcode withoutClasses}. */
export function withClasses<T, G extends GroupStates>(
  fields: Fields<T>,
  groups: G,
): G {
  return mapInstances(fields, groups, restore);
}

function restore(state: object, prototype: object): unknown {
  return Object.setPrototypeOf({ ...state }, prototype);
}

function mapInstances<T, G extends GroupStates>(
  { accumulators }: Fields<T>,
  groups: G,
  convert: Convert<T>,
): G {
  const states = accumulators.map((accumulator, field) => {
    const column = groups.states[field];
    const builtIn = definitionOf(accumulator);
    if (builtIn) {
      const { nested } = builtIn;
      if (!nested) return column;
      return column.map((state) => mapInstances(nested, state as G, convert));
    }
    const empty = accumulator.create();
    if (kindOf(empty) !== "Object" || isPlainObject(empty)) return column;
    const prototype = Object.getPrototypeOf(empty);
    return column.map((state) =>
      kindOf(state) === "Object"
        ? convert(state as object, prototype, accumulator)
        : state
    );
  });
  return { ...groups, states };
}
