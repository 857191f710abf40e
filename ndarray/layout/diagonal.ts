import { checkInteger } from "../../internal/array_checks.ts";
import { toAxes } from "./axes.ts";
import { checkWritable, relaid, type View } from "./view.ts";

/** Diagonal `k` of each matrix that `dims` span, along a new last axis. */
export function diagonalView(
  action: string,
  view: View,
  dims: unknown = [-2, -1],
  k: unknown = 0,
): View {
  const [row, column] = toAxes(action, view, "dims", dims, 2);
  checkInteger(action, "k", k);
  const { shape, strides } = view;
  const top = Math.max(-k, 0);
  const left = Math.max(k, 0);
  const length = Math.max(Math.min(shape[row] - top, shape[column] - left), 0);
  const start = length === 0 ? 0 : top * strides[row] + left * strides[column];
  const stays = (_: number, axis: number) => axis !== row && axis !== column;
  return relaid(
    view,
    [...shape.filter(stays), length],
    [...strides.filter(stays), strides[row] + strides[column]],
    view.offset + start,
  );
}

/**
 * A diagonal to write to. It is checked itself, because its stride is the sum
 * of two strides, and may be zero even if neither is.
 */
export function diagonalTarget(
  action: string,
  view: View,
  dims: unknown,
  k: unknown,
): View {
  const region = diagonalView(action, view, dims, k);
  checkWritable(action, region);
  return region;
}
