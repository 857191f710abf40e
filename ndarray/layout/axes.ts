import type { OptionRules } from "../../internal/options.ts";
import { checkArrayOptions } from "../_options.ts";
import { checkInShape, ofShape, show, toIntegers, type View } from "./view.ts";
import type { AxisOptions } from "../types.ts";

const OPTIONS: OptionRules = {
  axis: true,
  dim: "axis",
  dims: "axis",
  axes: "axis",
  keepDims: "reshape the result",
};

/** The axis that `dim` names. A negative one counts from the last. */
export function toAxis(
  action: string,
  shape: readonly number[],
  name: string,
  dim: number,
): number {
  const n = shape.length;
  checkInShape(action, shape, name, dim, -n, n - 1);
  return dim < 0 ? dim + n : dim;
}

/** The axis of `shape` that `options` name, by default the first. */
export function readAxis(
  action: string,
  shape: readonly number[],
  options: AxisOptions | undefined,
): number {
  return readOptionalAxis(action, shape, options) ??
    toAxis(action, shape, "axis", 0);
}

/** The axis of `shape` that `options` name, if they name one. */
export function readOptionalAxis(
  action: string,
  shape: readonly number[],
  options: AxisOptions | undefined,
): number | undefined {
  checkArrayOptions(action, options, OPTIONS);
  const axis = options?.axis;
  return axis === undefined ? undefined : toAxis(action, shape, "axis", axis);
}

/** The `count` different axes that `dims` name. */
export function toAxes(
  action: string,
  view: View,
  name: string,
  dims: unknown,
  count: number,
): number[] {
  const given = toIntegers(action, name, dims);
  if (given.length === count && count <= view.shape.length) {
    const axes = given.map((dim, i) =>
      toAxis(action, view.shape, `${name}[${i}]`, dim)
    );
    if (new Set(axes).size === count) return axes;
  }
  throw new RangeError(
    `Cannot ${ofShape(action, view.shape)}: ${name} must name ` +
      `${count} different axes, received ${show(given)}`,
  );
}

/** `shape` with another length on one axis. */
export function withLength(
  shape: readonly number[],
  axis: number,
  length: number,
): number[] {
  return shape.map((n, i) => i === axis ? length : n);
}
