// What counts as a part of a selection, whichever library made it.
import { checkInteger, isArrayLike } from "../../internal/array_checks.ts";
import { refuse } from "../../internal/checks.ts";
import type { MultiSliceLike, SliceLike, SlicePart } from "../types.ts";

/** For those who write NumPy's `x[[0, 2]]` or `x[mask]`. */
export const LIST_HINT =
  " (for a list of indices use take or put, and for a mask selectMask or fillMask)";

export function isSlice(value: unknown): value is SliceLike {
  return typeof value === "object" && value !== null &&
    ("start" in value || "stop" in value || "step" in value);
}

export function isMultiSlice(value: unknown): value is MultiSliceLike {
  return typeof value === "object" && value !== null && "ndims" in value &&
    "data" in value && !("dtype" in value);
}

/**
 * Whether `part` is absent, an integer, or a Slice of integers with a nonzero
 * step.
 */
export function isPart(part: unknown): part is SlicePart {
  return isSlice(part)
    ? Number.isInteger(part.start ?? 0) && Number.isInteger(part.stop ?? 0) &&
      Number.isInteger(part.step ?? 1) && part.step !== 0
    : Number.isInteger(part ?? 0);
}

/** Throws unless {@linkcode isPart}, and says which rule `part` breaks. */
export function checkPart(action: string, part: unknown): void {
  if (isPart(part)) return;
  if (!isSlice(part)) {
    const hint = isArrayLike(part) ? LIST_HINT : "";
    refuse(action, `a part must be a Slice, an integer or null${hint}`, part);
  }
  checkInteger(action, "start", (part as SliceLike).start ?? 0);
  checkInteger(action, "stop", (part as SliceLike).stop ?? 0);
  checkInteger(action, "step", (part as SliceLike).step ?? 1);
  refuse(action, "step must not be zero", 0, RangeError);
}
