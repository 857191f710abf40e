import { relaid, show, type View } from "./view.ts";

export function refuseBroadcast(
  action: string,
  view: View,
  shape: readonly number[],
): never {
  throw new RangeError(
    `Cannot ${action}: shape ${show(view.shape)} does not broadcast to ` +
      `${show(shape)}, as each axis must match or have length 1`,
  );
}

/**
 * `view` broadcast to `shape`. Axes pair up from the last. Those of length 1
 * get stride 0, or are dropped if `shape` has fewer axes.
 */
export function broadcastView(
  action: string,
  view: View,
  shape: readonly number[],
): View {
  const added = shape.length - view.shape.length;
  const strides = shape.map(() => 0);
  view.shape.forEach((length, axis) => {
    if (length === shape[axis + added]) {
      strides[axis + added] = view.strides[axis];
    } else if (length !== 1) refuseBroadcast(action, view, shape);
  });
  return relaid(view, shape, strides);
}
