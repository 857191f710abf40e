import { refuse } from "../../internal/checks.ts";
import { describe } from "../../internal/describe.ts";
import { LIST_HINT } from "./parts.ts";
import { MAX_DIMS, show } from "../layout/view.ts";
import type { SlicePart } from "../types.ts";

const INTEGER = /^[+-]?\d+$/;

/**
 * The parts that `text`, in NumPy's notation, gives for an array of `shape`.
 * `...` becomes as many whole axes as the other parts leave.
 */
export function parseParts(
  text: string,
  shape: readonly number[],
): SlicePart[] {
  const refuseField = (rule: string, field: string) =>
    refuse(`slice shape ${show(shape)} by ${describe(text)}`, rule, field);
  // The limit bounds the work: that many parts are already too many for any
  // array.
  const fields = text.split(",", MAX_DIMS + 3).map((field) => field.trim());
  if (fields.at(-1) === "") fields.pop();
  const parts: SlicePart[] = [];
  let ellipsis = false;
  for (const field of fields) {
    if (field === "...") {
      if (ellipsis) refuseField('"..." must not appear twice', field);
      ellipsis = true;
      for (let n = shape.length - fields.length; n >= 0; n--) parts.push(null);
      continue;
    }
    const ends = field.split(":", 4).map((end) => end.trim());
    const valid = ends.every((end) => end === "" || INTEGER.test(end));
    if (!valid || field === "" || ends.length > 3) {
      const hint = field.startsWith("[") ? LIST_HINT : "";
      refuseField(
        `a part must be an integer, start:stop:step or "..."${hint}`,
        field,
      );
    }
    const [start, stop = null, step = null] = ends
      .map((end) => end === "" ? null : Number(end));
    parts.push(ends.length === 1 ? start : { start, stop, step });
  }
  return parts;
}
