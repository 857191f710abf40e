// What BSON, in which Apache Beam's default coder writes objects, can carry.
import { describe } from "../describe.ts";
import { isDate, isPlainObject } from "../kinds.ts";

/** The coder silently truncates a value at 17 MiB. This limit leaves a margin. */
const MAX_BYTES = 17 * 2 ** 20 - 1024;

/** Throws if `text` is too long for the coder. */
export function checkFits(text: string): void {
  if (3 * text.length <= MAX_BYTES) return;
  const bytes = new TextEncoder().encode(text).length;
  if (bytes <= MAX_BYTES) return;
  throw new RangeError(
    `Cannot encode an accumulator for Beam: its coder takes at most ` +
      `${MAX_BYTES} bytes, received ${bytes} (use a sketch, such as ` +
      `approxQuantile, in place of an accumulator that keeps every value)`,
  );
}

/** Throws if some part of `result` would not survive the coder unchanged. */
export function checkCarried(result: unknown, path: string): void {
  if (Array.isArray(result) || isPlainObject(result)) {
    for (const [name, part] of Object.entries(result)) {
      checkCarried(part, `${path}.${name}`);
    }
    return;
  }
  const isCarried = result === null ||
    ["string", "number", "boolean"].includes(typeof result) ||
    isDate(result) && !Number.isNaN(+result);
  if (isCarried) return;
  throw new TypeError(
    `Cannot encode ${path} for Beam: its coder cannot carry ` +
      `${describe(result)} (pass { output: "text" } to toCombineFn, and read ` +
      `the result with decodeState)`,
  );
}
