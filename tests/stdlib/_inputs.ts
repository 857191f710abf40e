// Seeded random arguments for compare.ts, as plain data.
import type { DType } from "../../array/mod.ts";
import type { Order } from "../../ndarray/mod.ts";

/** An ndarray. Its buffer has `length` elements that count up from `first`. */
export interface Layout {
  dtype: DType;
  length: number;
  first: number;
  shape: number[];
  strides: number[];
  offset: number;
  order: Order;
  readonly: boolean;
  /** The buffer holds 0 and 1 where a `bool` one holds false and true. */
  bits?: true;
}

/** A whole axis, an index, or the arguments of a Slice. */
export type Part = null | number | (number | null)[];

/** The dtypes that both libraries have. */
const DTYPES = (
  "float64 float32 complex128 complex64 int32 uint32 int16 uint16 int8 uint8 " +
  "uint8c bool generic"
).split(" ") as DType[];

let seed = 1;

/** The next number in [0, 1). */
function random(): number {
  seed = seed * 48271 % 0x7fffffff;
  return seed / 0x7fffffff;
}

export function chance(p: number): boolean {
  return random() < p;
}

export function integer(min: number, max: number): number {
  return min + Math.floor(random() * (max - min + 1));
}

export function pick<T>(...values: T[]): T {
  return values[integer(0, values.length - 1)];
}

export function anyDType(): DType {
  return pick(...DTYPES);
}

export function anyOrder(): Order {
  return pick("row-major", "column-major");
}

export function anyShape(minRank = 0): number[] {
  const length = integer(minRank, 4);
  return Array.from({ length }, () => chance(0.04) ? 0 : integer(1, 4));
}

/** Either order, with reversed axes, gaps and margins. Some are read-only. */
export function anyLayout(shape = anyShape(), dtype = anyDType()): Layout {
  const order = anyOrder();
  const axes = [...shape.keys()];
  const strides = shape.map(() => 0);
  let offset = integer(0, 2), size = 1;
  for (const axis of order === "row-major" ? axes.reverse() : axes) {
    const n = shape[axis] || 1;
    strides[axis] = size * pick(1, 1, 1, -1, 2, -2);
    if (strides[axis] < 0) offset -= strides[axis] * (n - 1);
    size = Math.abs(strides[axis]) * n;
  }
  const length = size + 3, first = integer(0, 50), readonly = chance(0.1);
  return { dtype, length, first, shape, strides, offset, order, readonly };
}

/** An index of an axis of length `n`. Now and then it is out of bounds. */
export function anyIndex(n: number): number {
  return chance(0.15) ? integer(-n - 2, n + 2) : integer(-n, n - 1);
}

export function anyPart(n: number): Part {
  if (chance(0.4)) return pick(null, anyIndex(n));
  const end = () => pick(null, anyIndex(n));
  return [end(), end(), pick(null, 1, -1, 2, -2, 3)];
}

/** A fill value that usually fits any dtype. */
export function anyScalar(): unknown {
  if (chance(0.7)) return integer(0, 127);
  return pick<unknown>(-1, 200, 300, 7e4, 2 ** 31, 1.5, NaN, "a", true, {
    re: 1,
    im: -2,
  });
}

/** A shape that usually broadcasts to `shape`. */
export function anyShapeWithin(shape: number[]): number[] {
  if (chance(0.1)) return anyShape();
  return shape.slice(pick(0, 0, 1, 2)).map((n) => pick(n, n, 1));
}
