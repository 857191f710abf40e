import { checkWithin, isWithin } from "../array/_checks.ts";
import { show, toIntegers, type View } from "./_view.ts";

/** The axis that `dim` names. A negative one counts from the last. */
export function toAxis(
  action: string,
  { shape }: View,
  name: string,
  dim: number,
): number {
  const n = shape.length;
  if (!isWithin(dim, -n, n - 1)) {
    checkWithin(`${action} with shape ${show(shape)}`, name, dim, -n, n - 1);
  }
  return dim < 0 ? dim + n : dim;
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
  const refuse = () =>
    new RangeError(
      `Cannot ${action} with shape ${show(view.shape)}: ${name} must name ` +
        `${count} different axes, received ${show(given)}`,
    );
  if (given.length !== count || count > view.shape.length) throw refuse();
  const axes = given.map((dim, i) =>
    toAxis(action, view, `${name}[${i}]`, dim)
  );
  if (axes.some((axis, i) => axes.indexOf(axis) !== i)) throw refuse();
  return axes;
}
