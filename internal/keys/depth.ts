import { refuse } from "../checks.ts";

/** How deep the parts of a key may nest. */
export const MAX_DEPTH = 32;

/** Throws if a tuple at nesting level `depth` is too deep. */
export function checkDepth(depth: number): void {
  if (depth >= MAX_DEPTH) {
    const rule = `tuples nest at most ${MAX_DEPTH} deep`;
    refuse("use a key", rule, depth + 1, RangeError);
  }
}
