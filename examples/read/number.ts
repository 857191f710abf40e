const MISSING = /^(|#?n\/a|na|nan|null|\\n)$/i;
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;
const MAYBE_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/**
 * Reads a cell as a number, or as `null` if it is missing: `Number("")` would
 * make that a 0. Both 1.5 and 1,5 are plain, but 1,500 may be a thousand and a
 * half, so it is read only if its mark is `decimal`.
 */
export function toNumber(
  name: string,
  cell: string,
  decimal?: string,
): number | null {
  const text = cell.trim().replace("\u2212", "-"); // The typographic minus.
  if (MISSING.test(text)) return null;
  if (!NUMBER.test(text)) {
    throw new Error(`the ${name} "${cell}" is not a number like -1.5`);
  }
  const mark = text.includes(",") ? "," : ".";
  if (mark !== decimal && MAYBE_THOUSANDS.test(text)) {
    throw new Error(
      `the ${name} "${cell}" is ambiguous. Pass --decimal=${mark} if it is a fraction, or save the file without thousands separators`,
    );
  }
  return Number(text.replace(",", "."));
}
