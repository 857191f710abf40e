import { accessOf } from "../../array/store/access.ts";
import { Complex, isBareComplex } from "../../array/complex.ts";
import { describe } from "../../internal/describe.ts";
import { sizeOf, type View } from "../layout/view.ts";

const MAX_SHOWN = 200;
const MAX_ROW = 20;
const EDGE = 3;
const GAP = -1;

/** For each axis, the indices to show, with `GAP` where some are left out. */
function shownIndices(shape: readonly number[]): number[][] {
  const whole = sizeOf(shape) <= MAX_SHOWN;
  const shown: number[][] = [];
  let count = 1;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const n = shape[axis];
    let indices = n <= (whole ? MAX_ROW : 2 * EDGE)
      ? Array.from({ length: n }, (_, i) => i)
      : [0, 1, 2, GAP, n - 3, n - 2, n - 1];
    // Even a few indices on each of many axes would be too much.
    if (count > MAX_SHOWN / 2 && n > 1) indices = [0, GAP];
    count *= indices.filter((i) => i !== GAP).length;
    shown.unshift(indices);
  }
  return shown;
}

function formatElement(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Object.is(value, -0)) return "-0";
  if (isBareComplex(value)) return String(new Complex(value.re, value.im));
  return Object(value) !== value ? String(value) : `<${describe(value)}>`;
}

/** The elements of `view` as nested, aligned rows. */
export function format(view: View): string {
  const { shape, strides, store } = view;
  if (sizeOf(shape) === 0) return "[]";
  const { get } = accessOf(view.dtype);
  const shown = shownIndices(shape);
  let width = 0;
  const block = (axis: number, at: number): string => {
    if (axis === shape.length) {
      const text = formatElement(get(store, at));
      width = Math.max(width, text.length);
      return text.padStart(width);
    }
    const inner = shape.length - 1 - axis;
    const separator = inner === 0
      ? ", "
      : `,${inner > 1 ? "\n\n" : "\n"}${" ".repeat(axis + 1)}`;
    const items = shown[axis]
      .map((i) => i === GAP ? "..." : block(axis + 1, at + i * strides[axis]));
    return `[${items.join(separator)}]`;
  };
  block(0, view.offset); // A first pass finds the widest element.
  return block(0, view.offset);
}
