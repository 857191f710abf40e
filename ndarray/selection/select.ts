// From the arguments of a slicing call to the region that they select.
import { isArrayLike } from "../../internal/array_checks.ts";
import { checkFlag, refuse } from "../../internal/checks.ts";
import type { OptionRules } from "../../internal/options.ts";
import { checkArrayOptions, isOptions } from "../_options.ts";
import { parseParts } from "./parse.ts";
import { checkPart, isMultiSlice, isPart, LIST_HINT } from "./parts.ts";
import {
  checkInShape,
  ofShape,
  relaid,
  show,
  sizeOf,
  type View,
} from "../layout/view.ts";
import type {
  BoundsOptions,
  SliceLike,
  SlicePart,
  ViewOptions,
} from "../types.ts";

const OPTIONS: OptionRules = { strict: true, clamp: true, writable: true };

/** One part for each axis, and the options after them. */
export interface Request {
  readonly parts: readonly SlicePart[];
  readonly options: (BoundsOptions & ViewOptions) | undefined;
  /** Whether every part lies within its axis. If not, nothing is selected. */
  readonly inside: boolean;
}

/**
 * Whether `value` is absent or lies in `min..max`. If `strict`, throws instead
 * of returning false.
 */
function fits(
  shape: readonly number[],
  axis: number,
  strict: boolean,
  name: string,
  value: number | null,
  min: number,
  max: number,
): boolean {
  if (typeof value !== "number" || (value >= min && value <= max)) return true;
  if (strict) checkInShape(`slice axis ${axis}`, shape, name, value, min, max);
  return false;
}

function refuseCount(
  shape: readonly number[],
  parts: readonly unknown[],
): never {
  const hasIndices = parts.some(isArrayLike) ||
    (parts.length > 1 && parts.every(Number.isInteger));
  const rule =
    `the number of parts must be ${shape.length}, one for each axis` +
    (hasIndices ? LIST_HINT : "");
  refuse(`slice shape ${show(shape)}`, rule, parts.length, RangeError);
}

/** Checks each part, and tells whether all of them lie within their axes. */
function checkParts(
  shape: readonly number[],
  parts: readonly unknown[],
  options: BoundsOptions | undefined,
): boolean {
  if (parts.length !== shape.length) refuseCount(shape, parts);
  const strict = options?.strict !== false;
  let inside = true;
  for (let axis = 0; axis < shape.length; axis++) {
    const part = parts[axis];
    const n = shape[axis];
    if (!isPart(part)) checkPart(ofShape(`slice axis ${axis}`, shape), part);
    else if (typeof part === "number") {
      inside &&= fits(shape, axis, strict, "index", part, -n, n - 1);
    } else if (part && !options?.clamp) {
      const back = (part.step ?? 1) < 0 ? 1 : 0;
      inside &&= fits(shape, axis, strict, "start", part.start, -n, n - back) &&
        fits(shape, axis, strict, "stop", part.stop, -n - back, n);
    }
  }
  return inside;
}

/** Reads and checks `...s, options?`, in any form that a selection can take. */
export function readRequest(
  action: string,
  { shape }: View,
  args: readonly unknown[],
): Request {
  const first = args[0];
  let parts: readonly unknown[];
  let used = 1;
  if (typeof first === "string") parts = parseParts(first, shape);
  else if (Array.isArray(first)) parts = first;
  else if (isMultiSlice(first)) parts = first.data;
  else {
    // A trailing `undefined` is a whole axis if one is left, or else absent
    // options.
    const last = args[args.length - 1];
    const absent = last === undefined && args.length > shape.length;
    used = absent || isOptions(last) ? args.length - 1 : args.length;
    parts = used === args.length ? args : args.slice(0, used);
  }
  let options: Request["options"];
  if (args.length > used) {
    options = args[used] as Request["options"];
    checkArrayOptions(action, options, OPTIONS);
    checkFlag(action, "strict", options?.strict);
    checkFlag(action, "clamp", options?.clamp);
    if (args.length > used + 1) {
      refuse(action, "nothing may follow the options", args[used + 1]);
    }
  }
  const inside = checkParts(shape, parts, options);
  return { parts: parts as SlicePart[], options, inside };
}

/**
 * The index that an end of a slice names, clamped to the axis by Python's
 * rules.
 */
function cut(end: number, n: number, step: number): number {
  const min = step > 0 ? 0 : -1;
  return Math.min(Math.max(end < 0 ? end + n : end, min), n + min);
}

/** The first index that `slice` takes from an axis of length `n`. */
export function startOf(
  slice: SliceLike | null | undefined,
  n: number,
  step: number,
): number {
  return cut(slice?.start ?? (step > 0 ? 0 : n), n, step);
}

/**
 * The region of `view` that `parts` select, with their slices clamped to fit.
 */
export function sliceView(
  view: View,
  parts: readonly SlicePart[],
  readonly: boolean = view.readonly,
): View {
  let rank = 0;
  for (let axis = 0; axis < parts.length; axis++) {
    if (typeof parts[axis] !== "number") rank++;
  }
  // Preallocated, since in V8 a first `push` would reserve 17 entries.
  const shape = new Array<number>(rank);
  const strides = new Array<number>(rank);
  let { offset } = view;
  let isEmpty = false;
  for (let axis = 0, kept = 0; axis < parts.length; axis++) {
    const part = parts[axis];
    const n = view.shape[axis];
    const stride = view.strides[axis];
    if (typeof part === "number") {
      offset += (part < 0 ? part + n : part) * stride;
      continue;
    }
    const step = part?.step ?? 1;
    const start = startOf(part, n, step);
    const stop = cut(part?.stop ?? (step > 0 ? n : -n - 1), n, step);
    // The usual step needs no division, which is slow.
    const steps = step === 1 ? stop - start : Math.ceil((stop - start) / step);
    const length = Math.max(steps, 0);
    if (length === 0) isEmpty = true;
    offset += start * stride;
    shape[kept] = length;
    // With at most one element, `step` is unused and may be huge. `|| 0` avoids
    // -0.
    strides[kept] = length > 1 ? stride * step || 0 : stride;
    kept++;
  }
  return relaid(view, shape, strides, isEmpty ? view.offset : offset, readonly);
}

/** What a selection that is out of bounds gives: a view without elements. */
export function emptyView(view: View, parts: readonly SlicePart[]): View {
  let { shape } = sliceView(view, parts);
  if (sizeOf(shape) > 0) shape = shape.length > 0 ? shape.map(() => 0) : [0];
  return relaid(view, shape, shape.map(() => 1));
}
