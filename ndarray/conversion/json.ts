// The stored format. Whatever any version has written must stay readable.
import { checkDType, isBigInt, isComplex } from "../../array/store/store.ts";
import {
  Complex,
  type ComplexLike,
  isBareComplex,
} from "../../array/complex.ts";
import type { DType } from "../../array/dtypes.ts";
import { refuse } from "../../internal/checks.ts";
import { cloneView } from "../loops/copy.ts";
import {
  allocateView,
  checkOrder,
  show,
  sizeOf,
  toShape,
  type View,
} from "../layout/view.ts";
import type { NDArrayJSON } from "../types.ts";

const TYPE = "sheaf/ndarray";
const OPEN = "open a stored array";

function encodeNumber(value: number): number | string {
  if (Object.is(value, -0)) return "-0";
  return Number.isFinite(value) ? value : String(value);
}

function encodeElement(value: unknown, dtype: DType): unknown {
  if (isBigInt(dtype)) return String(value);
  if (isComplex(dtype)) {
    const { re, im } = value as ComplexLike;
    return [encodeNumber(re), encodeNumber(im)];
  }
  if (dtype === "bool") return value;
  if (dtype !== "generic") return encodeNumber(value as number);
  // In a generic array, what JSON would change goes in a tagged pair.
  if (value === undefined) return ["undefined", null];
  if (typeof value === "bigint") return ["bigint", String(value)];
  if (isBareComplex(value)) {
    return ["complex", encodeElement(value, "complex128")];
  }
  if (typeof value === "number") {
    const encoded = encodeNumber(value);
    return encoded === value ? value : ["number", encoded];
  }
  return Object(value) === value ? ["object", value] : value;
}

function decodeElement(entry: unknown, dtype: DType): unknown {
  const isPair = Array.isArray(entry) && entry.length === 2;
  if (isBigInt(dtype)) {
    if (typeof entry === "string" && /^-?\d+$/.test(entry)) {
      return BigInt(entry);
    }
  } else if (isComplex(dtype)) {
    if (isPair) {
      const [re, im] = entry.map((part) => decodeElement(part, "float64"));
      return new Complex(re as number, im as number);
    }
  } else if (dtype === "bool") {
    if (typeof entry === "boolean") return entry;
  } else if (dtype !== "generic") {
    if (typeof entry === "number") return entry;
    if (encodeNumber(Number(entry)) === entry) return Number(entry);
  } else if (isPair) {
    const [tag, value] = entry;
    if (tag === "undefined") return undefined;
    if (tag === "bigint") return decodeElement(value, "int64");
    if (tag === "complex") return decodeElement(value, "complex128");
    if (tag === "number") return decodeElement(value, "float64");
    if (tag === "object") return value;
  } else if (Object(entry) !== entry) return entry;
  const rule = `each entry must be a stored ${dtype} element`;
  refuse(OPEN, rule, entry);
}

export function encode(view: View): NDArrayJSON {
  const { dtype, shape, order } = view;
  const values = cloneView("store an array", view, "row-major", "generic").data;
  const data = (values as unknown[]).map((value) =>
    encodeElement(value, dtype)
  );
  return { type: TYPE, version: 1, dtype, shape: shape.slice(), order, data };
}

export function isStored(value: unknown): value is NDArrayJSON {
  return (value as NDArrayJSON | undefined)?.type === TYPE;
}

export function decode(json: NDArrayJSON): View {
  const { version, dtype, order, data } = json;
  if (version !== 1) {
    refuse(OPEN, "version must be 1", version, RangeError);
  }
  checkDType(OPEN, dtype);
  checkOrder(OPEN, order);
  const shape = toShape(OPEN, json.shape);
  if (!Array.isArray(data)) {
    refuse(OPEN, "data must be an array", data);
  }
  if (data.length !== sizeOf(shape)) {
    const rule = `shape ${show(shape)} needs ${sizeOf(shape)} entries`;
    refuse(OPEN, rule, data.length, RangeError);
  }
  const view = allocateView(OPEN, "generic", shape, "row-major");
  for (let i = 0; i < data.length; i++) {
    (view.data as unknown[])[i] = decodeElement(data[i], dtype);
  }
  return cloneView(OPEN, view, order, dtype);
}
