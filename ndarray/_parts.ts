// What counts as a part of a selection, whichever library made it.
import { checkInteger } from "../array/_checks.ts";
import { refusal } from "../internal/checks.ts";
import type { MultiSliceLike, SliceLike, SlicePart } from "./slices.ts";

export function isSlice(value: unknown): value is SliceLike {
  return typeof value === "object" && value !== null &&
    ("start" in value || "stop" in value || "step" in value);
}

export function isMultiSlice(value: unknown): value is MultiSliceLike {
  return typeof value === "object" && value !== null && "ndims" in value &&
    "data" in value && !("dtype" in value);
}

export function checkSlice(
  action: string,
  { start, stop, step }: SliceLike,
): void {
  checkInteger(action, "start", start ?? 0);
  checkInteger(action, "stop", stop ?? 0);
  checkInteger(action, "step", step ?? 1);
  if (step === 0) {
    throw new RangeError(refusal(action, "step must not be zero", step));
  }
}

export function checkPart(
  action: string,
  part: unknown,
): asserts part is SlicePart {
  if (isSlice(part)) return checkSlice(action, part);
  if (Number.isInteger(part ?? 0)) return;
  const rule = "a part must be a Slice, an integer or null";
  throw new TypeError(refusal(action, rule, part));
}
