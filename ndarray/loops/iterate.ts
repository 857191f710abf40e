import { accessOf } from "../../array/store/access.ts";
import { checkKept } from "../../internal/array_checks.ts";
import { planRowMajorLoops, positions } from "./traverse.ts";
import { capacityOf, reach, sizeOf, type View } from "../layout/view.ts";

/** The elements of `view` in row-major index order, each read when asked for. */
export function* elementsOf(
  action: string,
  view: View,
): Generator<unknown, void> {
  if (sizeOf(view.shape) === 0) return;
  const { get } = accessOf(view.dtype);
  const { outer, rows, columns, to } = planRowMajorLoops(view, view);
  const needed = reach(view, 1) + 1;
  for (const plane of positions(outer, to)) {
    for (let i = 0; i < rows.length; i++) {
      let at = plane + i * rows.to;
      for (let j = 0; j < columns.length; j++, at += columns.to) {
        checkKept(action, capacityOf(view), needed);
        yield get(view.store, at);
      }
    }
  }
}
