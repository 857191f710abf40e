import { checkFunction, refuse } from "../internal/checks.ts";
import { accessOf } from "./store/access.ts";
import {
  checkArrayLike,
  checkLength,
  isArrayLike,
  isBuffer,
  lengthInBuffer,
} from "../internal/array_checks.ts";
import { castScalar } from "./store/scalar.ts";
import { dtypeOf } from "./store/dtype_of.ts";
import {
  allocate,
  checkDType,
  constructorOf,
  isComplex,
  MAX_PLAIN_LENGTH,
  storeOf,
} from "./store/store.ts";
import type { Data } from "./store/types.ts";
import type {
  AccessorArray,
  ArrayOf,
  DType,
  DTypeOfArray,
  Scalar,
  Storable,
} from "./dtypes.ts";
import { fillBy } from "./fill_by.ts";

/** A length, or something that has or yields that many items. */
export type LengthSource =
  | number
  | ArrayLike<unknown>
  | AccessorArray
  | (Iterable<unknown> & object);

/** A buffer to view, then optionally a byte offset, then optionally a length. */
export type BufferArguments =
  | [buffer: ArrayBufferLike]
  | [buffer: ArrayBufferLike, byteOffset: number | undefined]
  | [
    buffer: ArrayBufferLike,
    byteOffset: number | undefined,
    length: number | undefined,
  ];

const ACTION = "create a filled array";

/** The dtype that `args` end in, or the default, and the arguments before it. */
function splitDType(args: unknown[]): { dtype: DType; rest: unknown[] } {
  const rest = args.slice();
  while (rest.length > 0 && rest.at(-1) === undefined) rest.pop();
  const dtype = typeof rest.at(-1) === "string" ? rest.pop() : "float64";
  checkDType(ACTION, dtype);
  return { dtype, rest };
}

function lengthOf(source: unknown): number {
  if (typeof source === "number") {
    checkLength(ACTION, "length", source);
    return source;
  }
  if (isArrayLike(source)) return source.length;
  if (typeof source !== "object" || !(Symbol.iterator in Object(source))) {
    const rule = "expected a length, an array-like, an iterable or a buffer";
    refuse(ACTION, rule, source);
  }
  let length = 0;
  for (const _ of source as Iterable<unknown>) {
    length++;
    if (length > MAX_PLAIN_LENGTH) {
      const rule = `an iterable must end within ${MAX_PLAIN_LENGTH} items`;
      refuse(ACTION, rule, source, RangeError);
    }
  }
  return length;
}

/** The array that `args` describe: a new one, or a view of a buffer. */
function create(dtype: DType, args: unknown[]): Data {
  const [source, byteOffset = 0, length] = args;
  const allowed = isBuffer(source) ? 3 : 1;
  if (args.length > allowed) {
    refuse(ACTION, "only a dtype may follow the length", args[allowed]);
  }
  if (!isBuffer(source)) return allocate(ACTION, dtype, lengthOf(source));
  if (dtype === "generic") {
    const rule = "a view of a buffer needs a numeric dtype";
    refuse(ACTION, rule, dtype);
  }
  const Typed = constructorOf(dtype);
  const bytes = Typed.BYTES_PER_ELEMENT;
  const size = lengthInBuffer(ACTION, bytes, source, byteOffset, length);
  return new Typed(source, byteOffset as number, size);
}

function filled(value: unknown, dtype: DType, args: unknown[]): Data {
  const scalar = castScalar(ACTION, value, dtype);
  const data = create(dtype, args);
  const store = storeOf(dtype, data);
  if (isComplex(dtype)) {
    accessOf(dtype).set(store, 0, scalar);
    // Each block copy doubles the filled part.
    for (let done = 2; done < store.length; done *= 2) {
      store.copyWithin(done, 0, done);
    }
  } else {
    (store as unknown[]).fill(dtype === "bool" ? Number(scalar) : scalar);
  }
  return data;
}

/**
 * Creates an empty array.
 *
 * @example
 * ```ts
 * import { filledarray } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(filledarray("int16"), new Int16Array(0));
 * ```
 */
export function filledarray<D extends DType = "float64">(dtype?: D): ArrayOf<D>;
/**
 * Creates a plain array filled with `value`.
 *
 * @example
 * ```ts
 * import { filledarray } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(filledarray("a", 2, "generic"), ["a", "a"]);
 * ```
 */
export function filledarray<T>(
  value: T,
  length: LengthSource,
  dtype: "generic",
): T[];
/**
 * Creates an array filled with `value`, which must fit the dtype.
 *
 * @example
 * ```ts
 * import { filledarray } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(filledarray(7, 3, "uint8"), new Uint8Array([7, 7, 7]));
 * assertEquals(filledarray(1, new Set("ab")), new Float64Array([1, 1]));
 * ```
 */
export function filledarray<D extends DType = "float64">(
  value: Scalar<D>,
  length: LengthSource,
  dtype?: D,
): ArrayOf<D>;
/**
 * Fills a part of a buffer with `value`, and returns a view of that part.
 *
 * @example
 * ```ts
 * import { filledarray } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = new Uint8Array(4);
 * filledarray(9, bytes.buffer, 1, 2, "uint8");
 * assertEquals([...bytes], [0, 9, 9, 0]);
 * ```
 */
export function filledarray<D extends Exclude<DType, "generic"> = "float64">(
  value: Scalar<D>,
  ...view: BufferArguments | [...BufferArguments, dtype: D]
): ArrayOf<D>;
export function filledarray(...args: unknown[]): unknown {
  const { dtype, rest } = splitDType(args);
  if (rest.length === 0) return allocate(ACTION, dtype, 0);
  return filled(rest[0], dtype, rest.slice(1));
}

/**
 * Creates an empty array.
 *
 * @example
 * ```ts
 * import { filledarrayBy } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(filledarrayBy(), new Float64Array(0));
 * ```
 */
export function filledarrayBy<D extends DType = "float64">(
  dtype?: D,
): ArrayOf<D>;
/**
 * Creates a plain array of what `callback` gives for each index.
 *
 * @example
 * ```ts
 * import { filledarrayBy } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(filledarrayBy(2, "generic", (i) => `#${i}`), ["#0", "#1"]);
 * ```
 */
export function filledarrayBy<T, This = undefined>(
  length: LengthSource,
  dtype: "generic",
  callback: (this: This, index: number) => T,
  thisArg?: This,
): T[];
/**
 * Creates a `Float64Array`, or fills a buffer, with what `callback` gives for
 * each index.
 *
 * @example
 * ```ts
 * import { filledarrayBy } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(filledarrayBy(3, (i) => i / 2), new Float64Array([0, 0.5, 1]));
 * ```
 */
export function filledarrayBy<This = undefined>(
  ...args: [
    ...source: [length: LengthSource] | BufferArguments,
    callback: (this: This, index: number) => number,
    thisArg?: This,
  ]
): Float64Array;
/**
 * Creates an array, or fills a buffer, with what `callback` gives for each
 * index. Results are stored as the typed array stores them.
 *
 * @example
 * ```ts
 * import { filledarrayBy } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * const squares = filledarrayBy(3, "int32", (i) => i * i);
 * assertEquals(squares, new Int32Array([0, 1, 4]));
 * ```
 */
export function filledarrayBy<D extends DType, This = undefined>(
  ...args: [
    ...source: [length: LengthSource] | BufferArguments,
    dtype: D,
    callback: (this: This, index: number) => Storable<D>,
    thisArg?: This,
  ]
): ArrayOf<D>;
export function filledarrayBy(...args: unknown[]): unknown {
  const at = args.findIndex((arg) => typeof arg === "function");
  // Without a function, the last argument is the one to complain about.
  const callback = at < 0 ? args.at(-1) : args[at];
  const { dtype, rest } = splitDType(at < 0 ? args : args.slice(0, at));
  if (rest.length === 0 && at < 0) return allocate(ACTION, dtype, 0);
  checkFunction(ACTION, "callback", callback);
  const thisArg = args[at + 1];
  const data = create(dtype, rest);
  return fillBy(
    data as unknown[],
    0,
    data.length,
    (_, i) => (callback as (index: number) => unknown).call(thisArg, i),
  );
}

/**
 * Creates an array as long as `x`, filled with `value`. It has the dtype of `x`
 * unless one is given.
 *
 * @example
 * ```ts
 * import { fullLike } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fullLike(new Int8Array(2), -1), new Int8Array([-1, -1]));
 * assertEquals(fullLike(["a"], 0.5, "float32"), new Float32Array([0.5]));
 * ```
 */
export function fullLike<
  A extends ArrayLike<unknown> | AccessorArray,
  T,
  D extends DType = DTypeOfArray<A>,
>(x: A, value: D extends "generic" ? T : Scalar<D>, dtype?: D): ArrayOf<D, T> {
  checkArrayLike(ACTION, x);
  const chosen = dtype === undefined ? dtypeOf(x) ?? "generic" : dtype;
  checkDType(ACTION, chosen);
  return filled(value, chosen, [x.length]) as ArrayOf<D, T>;
}
