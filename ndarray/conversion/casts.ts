import type { DType } from "../../array/dtypes.ts";
import { constructorOf, isComplex, widthOf } from "../../array/store/store.ts";
import { show, type View } from "../layout/view.ts";

export function isFloat(dtype: DType): boolean {
  return dtype.startsWith("float");
}

/**
 * Whether `to` holds every value of `from`. Narrowing a float is also allowed.
 */
export function canCast(from: DType, to: DType): boolean {
  if (from === to || to === "generic" || from === "bool") return true;
  if (from === "generic" || to === "bool") return false;
  if (isComplex(from)) return isComplex(to);
  if (isFloat(from)) return isFloat(to) || isComplex(to);
  if (from.startsWith("int") && to.startsWith("uint")) return false;
  if (from.startsWith("uint8") && to.startsWith("uint8")) return true;
  // An integer needs a wider type, with room for a sign or for an exponent.
  const room = constructorOf(to).BYTES_PER_ELEMENT / widthOf(to);
  return room > constructorOf(from).BYTES_PER_ELEMENT;
}

/** Throws a `TypeError` unless `target` can hold the values of `source`. */
export function checkCast(action: string, source: View, target: View): void {
  if (canCast(source.dtype, target.dtype)) return;
  throw new TypeError(
    `Cannot ${action}: the source must cast to the ${target.dtype} target of ` +
      `shape ${
        show(target.shape)
      } without loss, received dtype ${source.dtype}`,
  );
}
