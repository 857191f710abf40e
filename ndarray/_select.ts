// From the arguments of a slicing call to the region that they select.
import { checkWithin } from "../array/_checks.ts";
import { checkFlag, checkOptions, refusal } from "../internal/checks.ts";
import { parseParts } from "./_parse.ts";
import { checkPart, isMultiSlice, isSlice } from "./_parts.ts";
import { relaid, show, sizeOf, type View } from "./_view.ts";
import type { SliceLike, SlicePart } from "./slices.ts";
import type { BoundsOptions, ViewOptions } from "./types.ts";

export type SliceOptions = BoundsOptions & ViewOptions;

/** A checked selection: one part for each axis, and the options after them. */
export interface Request {
  readonly parts: readonly SlicePart[];
  readonly options: SliceOptions | undefined;
}

/** The indices that a part takes along one axis. */
export interface Span {
  readonly start: number;
  readonly step: number;
  readonly length: number;
}

function isOptions(value: unknown): boolean {
  return typeof value === "object" && value !== null && !isSlice(value) &&
    !Array.isArray(value);
}

/** Reads `...s, options?`, in any of the forms that a selection can take. */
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
    // A last `undefined` is a whole axis if one is left, else absent options.
    const last = args[args.length - 1];
    const absent = last === undefined && args.length > shape.length;
    used = absent || isOptions(last) ? args.length - 1 : args.length;
    parts = used === args.length ? args : args.slice(0, used);
  }
  const options = args[used] as SliceOptions | undefined;
  checkOptions(action, options);
  checkFlag(action, "strict", options?.strict);
  checkFlag(action, "clamp", options?.clamp);
  if (args.length > used + 1) {
    const rule = "nothing may follow the options";
    throw new TypeError(refusal(action, rule, args[used + 1]));
  }
  if (parts.length !== shape.length) {
    const rule =
      `the number of parts must be ${shape.length}, one for each axis`;
    throw new RangeError(
      refusal(`slice shape ${show(shape)}`, rule, parts.length),
    );
  }
  for (let i = 0; i < parts.length; i++) checkPart(action, parts[i]);
  return { parts: parts as SlicePart[], options };
}

/** The index that an end of a slice names, cut to `min..max`. */
function cut(end: number, n: number, min: number, max: number): number {
  return Math.min(Math.max(end < 0 ? end + n : end, min), max);
}

/** The indices of `slice` that an axis of length `n` has, by Python's rules. */
export function spanOf(slice: SliceLike | null | undefined, n: number): Span {
  const step = slice?.step ?? 1;
  const min = step > 0 ? 0 : -1;
  const max = n + min;
  const start = cut(slice?.start ?? (step > 0 ? 0 : n), n, min, max);
  const stop = cut(slice?.stop ?? (step > 0 ? n : -n - 1), n, min, max);
  return { start, step, length: Math.max(Math.ceil((stop - start) / step), 0) };
}

/** Whether each part lies within its axis. If strict, throws where one does not. */
export function inBounds(
  { shape }: View,
  { parts, options }: Request,
): boolean {
  const fits = (
    axis: number,
    name: string,
    value: number | null,
    min: number,
    max: number,
  ) => {
    if (typeof value !== "number" || (value >= min && value <= max)) {
      return true;
    }
    if (options?.strict === false) return false;
    const action = `slice axis ${axis} of shape ${show(shape)}`;
    checkWithin(action, name, value, min, max);
  };
  for (let axis = 0; axis < shape.length; axis++) {
    const part = parts[axis];
    const n = shape[axis];
    if (typeof part === "number") {
      if (!fits(axis, "index", part, -n, n - 1)) return false;
    } else if (part && !options?.clamp) {
      const back = (part.step ?? 1) < 0 ? 1 : 0;
      if (!fits(axis, "start", part.start, -n, n - back)) return false;
      if (!fits(axis, "stop", part.stop, -n - back, n)) return false;
    }
  }
  return true;
}

/** The region of `view` that `parts` select. Their integers are in bounds. */
export function sliceView(view: View, parts: readonly SlicePart[]): View {
  const shape: number[] = [];
  const strides: number[] = [];
  let { offset } = view;
  for (let axis = 0; axis < parts.length; axis++) {
    const part = parts[axis];
    const n = view.shape[axis];
    const stride = view.strides[axis];
    if (typeof part === "number") {
      offset += (part < 0 ? part + n : part) * stride;
    } else {
      const { start, step, length } = spanOf(part, n);
      offset += start * stride;
      shape.push(length);
      // A step that is never taken may be of any size; `|| 0` avoids -0.
      strides.push(length > 1 ? stride * step || 0 : stride);
    }
  }
  return relaid(view, shape, strides, sizeOf(shape) ? offset : view.offset);
}

/** What a selection that is out of bounds gives: a view without elements. */
export function emptyView(view: View, parts: readonly SlicePart[]): View {
  const cutToFit = sliceView(view, parts).shape;
  const shape = sizeOf(cutToFit) === 0 ? cutToFit : cutToFit.map(() => 0);
  return shape.length === 0
    ? relaid(view, [0], [1])
    : relaid(view, shape, shape.map(() => 1));
}
