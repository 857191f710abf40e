// Which specs give the same result when a window is merged from its panes.
import {
  definitionOf,
  type Fields,
  orderOf,
  unalteredDefinitionOf,
} from "../../internal/fold/definition.ts";
import type { Selector } from "../../internal/source/selector.ts";

/** Whether a spec may be merged from panes. */
export function isMergeable<T>({ accumulators }: Fields<T>): boolean {
  return accumulators.every((accumulator) =>
    orderOf(accumulator) !== "matters"
  );
}

/** Whether a spec has only built-in accumulators, at every depth. */
export function isBuiltIn<T>({ accumulators }: Fields<T>): boolean {
  return accumulators.every((accumulator) => {
    const builtIn = unalteredDefinitionOf(accumulator);
    return builtIn && (!builtIn.nested || isBuiltIn(builtIn.nested));
  });
}

/** The selectors whose values must stay of one kind for merging to be valid. */
export function selectorsToWatch<T>(
  { accumulators }: Fields<T>,
): Selector<T>[] {
  return accumulators
    .filter((accumulator) => orderOf(accumulator) === "free within a kind")
    .flatMap((accumulator) => definitionOf(accumulator)!.selectors);
}
