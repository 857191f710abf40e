// The arguments `by` and `spec` of the functions that give a table.
import { refuse } from "../checks.ts";
import { Plan } from "../fold/plan.ts";
import type { Spec } from "../fold/types.ts";
import { keySelector, tupleSelector } from "../keys/key_selector.ts";
import { kindOf } from "../kinds.ts";
import type { Selector } from "../source/selector.ts";

/**
 * The names of the keys, and their selector. The key is a tuple unless `by` is
 * a string.
 */
export function keysOf(
  action: string,
  by: unknown,
  thisArg: unknown,
): [names: string | string[], selector: Selector] {
  if (typeof by === "string") return [by, keySelector(action, by)];
  if (Array.isArray(by)) return [[...by], keySelector(action, by)];
  if (kindOf(by) !== "Object") {
    const rule = "by must be a name, a list of names or a record of selectors";
    refuse(action, rule, by);
  }
  const parts = Object.entries(by!).map(([name, given]) =>
    keySelector(`${action} by "${name}"`, given, thisArg)
  );
  return [Object.keys(by!), tupleSelector(parts)];
}

/**
 * The plan of `spec`, and its fields in the user's order with their positions
 * in the plan.
 */
export function recordPlan(
  action: string,
  spec: Spec<unknown>,
): [plan: Plan<unknown, unknown>, fields: [name: string, field: number][]] {
  const plan = new Plan(spec);
  const { names } = plan;
  if (!names) {
    refuse(action, "spec must be a record, as in { n: count() }", spec);
  }
  return [plan, Object.keys(spec).map((name) => [name, names.indexOf(name)])];
}
