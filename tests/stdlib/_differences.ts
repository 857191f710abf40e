// The intended differences from stdlib-js; docs/from-stdlib-and-numpy.md has
// each one. A test names the inputs that it excuses, and also says what Sheaf
// must give for them, mostly by asking stdlib-js another question.
import { isDeepStrictEqual as same } from "node:util";
import { attempt, type Input, type Outcome } from "./_calls.ts";
import type { Part } from "./_inputs.ts";
import { makeArray, makeData, plain, scalarOf, STDLIB } from "./_libraries.ts";

/** A call on which the two libraries disagree. */
export interface Difference {
  name: string;
  input: Input;
  theirs: Outcome;
  ours: Outcome;
}

/** Whether stdlib-js gives Sheaf's outcome once the input has these changes. */
function agreesWith(
  { name, input, ours }: Difference,
  changes: Input,
): boolean {
  return same(ours, attempt(STDLIB, name, { ...input, ...changes }));
}

/** Whether Sheaf left the buffer as it was, and returned the array. */
function wroteNothing({ input: { x }, ours }: Difference): boolean {
  return same(ours.result?.values, valuesOf(x)) &&
    same(ours.buffer, plain(makeData(STDLIB, x)));
}

function valuesOf(layout: Input["x"]): unknown[] {
  return (plain(makeArray(STDLIB, layout)) as { values: unknown[] }).values;
}

/** Whether the scalar rule, which stdlib-js applies in `fill`, refuses `value`. */
function fillRefuses(dtype: string, value: unknown): boolean {
  if (dtype === "bool" && typeof value === "boolean") return false;
  if (dtype === "uint8c" || dtype === "bool") {
    return typeof value !== "number" || isNaN(value);
  }
  try {
    STDLIB.fill(STDLIB.zeros([1], { dtype }), scalarOf(value));
    return false;
  } catch {
    return true;
  }
}

/** The same selection, with each slice `n:` of an axis of length `n` as `:0`. */
function withoutEndStarts({ name, input }: Difference): Input {
  const { x, parts, part, dim } = input;
  const replace = (part: Part, n: number) =>
    Array.isArray(part) && part[0] === n && (part[2] ?? 1) > 0 &&
      Math.abs(part[1] ?? 0) <= n
      ? [null, 0, 1]
      : part;
  if (parts) {
    return { parts: parts.map((p: Part, i: number) => replace(p, x.shape[i])) };
  }
  if (name === "sliceDimension") {
    return { part: replace(part, x.shape.at(dim)) };
  }
  return {};
}

/** `source` without the leading axes of length 1 that `region` has no place for. */
function withoutExtraAxes(source: Input, region: number[] = []): Input {
  const { shape, strides } = source;
  if (shape.length <= region.length || shape[0] !== 1) return source;
  const rest = { ...source, shape: shape.slice(1), strides: strides.slice(1) };
  return withoutExtraAxes(rest, region);
}

function isOutside({ name, input }: Difference): boolean {
  return "parts" in input && input.strict === false && name !== "slice" &&
    attempt(STDLIB, "slice", { ...input, strict: true }).refused === true;
}

export const INTENDED: Record<string, (found: Difference) => boolean> = {
  "a fill value must fit a new array too": ({ name, input, ours }) =>
    ["filledarray", "fullLike", "scalar2ndarray"].includes(name) &&
    ours.refused === true && fillRefuses(input.dtype, input.value),

  "filledarray takes a real value for a complex dtype": (found) => {
    const { dtype, value } = found.input;
    return found.name === "filledarray" && dtype.startsWith("complex") &&
      typeof value === "number" &&
      agreesWith(found, { value: { re: value, im: 0 } });
  },

  "zeros takes the dtype bool": ({ name, input, theirs, ours }) => {
    if (name !== "zeros" || input.dtype !== "bool") return false;
    const { result } = attempt(STDLIB, name, { ...input, dtype: "uint8" });
    const values = result.values.map(Boolean);
    return theirs.refused === true &&
      same(ours.result, { ...result, dtype: "bool", values });
  },

  "a boolean scalar is generic unless a dtype is given": (found) =>
    found.name === "scalar2ndarray" && found.input.value === true &&
    !found.input.dtype && agreesWith(found, { dtype: "generic" }),

  "a number may fill a bool array": (found) => {
    const { x, value } = found.input;
    return x?.dtype === "bool" && typeof value === "number" && !isNaN(value) &&
      agreesWith(found, { value: value !== 0, ...withoutEndStarts(found) });
  },

  "a bool source casts to 0 and 1": (found) => {
    const { x, source, region } = found.input;
    if (source?.dtype !== "bool" || !found.theirs.refused) return false;
    const bits = { ...source, dtype: x.dtype, bits: true };
    const changes = {
      ...withoutEndStarts(found),
      source: withoutExtraAxes(bits, region),
    };
    return agreesWith(found, changes);
  },

  "copy takes any dtype that holds the values": (found) => {
    const { name, input: { x, dtype, order }, theirs, ours } = found;
    if (name !== "copy (with options)" || !theirs.refused) return false;
    const values = valuesOf(x).map((value) => {
      if (dtype === "bool") return value !== 0;
      const number = typeof value === "boolean" ? Number(value) : value;
      return dtype.startsWith("complex") ? { re: number, im: 0 } : number;
    });
    return same(ours.result, {
      dtype,
      shape: x.shape,
      order,
      readonly: false,
      values,
    });
  },

  "uint8c clamps a fill value": (found) => {
    const { x, value } = found.input;
    if (x?.dtype !== "uint8c" || typeof value !== "number") return false;
    const changes = { value: Uint8ClampedArray.of(value)[0] };
    return !Number.isNaN(value) && changes.value !== value &&
      agreesWith(found, { ...changes, ...withoutEndStarts(found) });
  },

  "a slice may start at the end of its axis": (found) => {
    const { name, input: { x, dim, part } } = found;
    return name === "sliceDimensionFrom"
      ? part === x.shape.at(dim) && agreesWith(found, { strict: false })
      : agreesWith(found, withoutEndStarts(found));
  },

  "a view out of bounds is empty, at times with another shape": (found) => {
    const { name, input, theirs: { result }, ours } = found;
    // For integers alone, stdlib-js gives no axes and the element `undefined`.
    const rank = result?.shape?.length || 1;
    return name.startsWith("slice") && input.strict === false &&
      result?.values?.every((value: unknown) => value === undefined) &&
      attempt(STDLIB, name, { ...input, strict: true }).refused === true &&
      ours.result?.shape.length === rank && ours.result.values.length === 0;
  },

  "a write out of bounds does nothing, whatever its source": (found) =>
    isOutside(found) && found.theirs.refused === true && wroteNothing(found),

  "an overlapping source is read first": (found) =>
    found.name === "assign (overlapping)" &&
    agreesWith(found, { copied: true }),

  "a source may have extra leading axes of length 1": (found) => {
    const { source, region } = found.input;
    if (!source || !region) return false;
    const trimmed = withoutExtraAxes(source, region);
    return trimmed !== source &&
      agreesWith(found, { ...withoutEndStarts(found), source: trimmed });
  },

  "callbacks come in row-major order": ({ name, theirs, ours }) =>
    name === "fillBy" && same(theirs.buffer, ours.buffer) &&
    same(
      ours.result,
      theirs.result?.toSorted(([a]: never, [b]: never) =>
        `${a}` < `${b}` ? -1 : 1
      ),
    ),

  "an array without axes converts to [value]": ({ name, input: { x }, ours }) =>
    name === "ndarray2array" && x.shape.length === 0 &&
    same(ours.result, valuesOf(x)),

  "transpose and broadcastTo take the smallest ranks": (found) => {
    const { name, input: { x, shape }, theirs, ours } = found;
    const applies = name === "transpose"
      ? x.shape.length < 2
      : name === "broadcastTo" && x.shape.length + shape.length === 0;
    return applies && theirs.refused === true &&
      same(ours.result, plain(makeArray(STDLIB, { ...x, readonly: true })));
  },
};

/** Where stdlib-js acts otherwise on Sheaf's arrays than on its own. */
export const INTENDED_IN_REVERSE: typeof INTENDED = {
  "a view of a Sheaf array may have no axes": (found) => {
    const { input: { x }, theirs, ours } = found;
    return theirs.refused === true && same(ours.result?.shape, []) &&
      same(ours.result.values, valuesOf(x));
  },

  "a Sheaf array refuses a view of one element that is not there": (found) => {
    const { input, ours } = found;
    const parts: Part[] = input.parts ?? [input.part];
    return ours.refused === true && input.strict === false &&
      parts.length === input.x.shape.length && parts.every(Number.isInteger) &&
      attempt(STDLIB, found.name, { ...input, strict: true }).refused ===
        true &&
      same(ours.buffer, plain(makeData(STDLIB, input.x)));
  },
};
