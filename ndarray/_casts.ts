import { CONSTRUCTORS, isComplex } from "../array/store/store.ts";
import type { DType } from "../array/dtypes.ts";

/** Whether `to` holds every value of `from`, but for floats that narrow. */
export function canCast(from: DType, to: DType): boolean {
  if (from === to || to === "generic") return true;
  if (from === "generic") return false;
  if (isComplex(from)) return isComplex(to);
  if (from.startsWith("float")) return !to.includes("int");
  if (from.startsWith("int") && to.startsWith("uint")) return false;
  if (from.startsWith("uint8") && to.startsWith("uint8")) return true;
  // An integer needs more bytes than its own: for a sign, or for an exponent.
  const room = CONSTRUCTORS[to].BYTES_PER_ELEMENT / (isComplex(to) ? 2 : 1);
  return room > CONSTRUCTORS[from].BYTES_PER_ELEMENT;
}
