import { refuse } from "../internal/checks.ts";
import {
  allocateTyped,
  checkKept,
  checkLength,
  checkWithin,
  isArrayLike,
  isBuffer,
  lengthInBuffer,
} from "../internal/array_checks.ts";
import { Complex, type ComplexLike, toComplex } from "./complex.ts";
import { readerOf } from "./store/list.ts";

/** A length, the values to copy, or a buffer to view. */
export type ComplexArraySource =
  | number
  | ArrayLike<ComplexLike | number>
  | { readonly length: number; get(index: number): ComplexLike | number }
  | Iterable<ComplexLike | number>
  | ArrayBufferLike;

/** What {@linkcode Complex128Array} and {@linkcode Complex64Array} share. */
export interface ComplexArray<Bytes extends number = number>
  extends Iterable<Complex> {
  /** The size of one element. */
  readonly BYTES_PER_ELEMENT: Bytes;
  /** The number of complex elements. */
  readonly length: number;
  /** The memory that holds the parts, each `re` followed by its `im`. */
  readonly buffer: ArrayBufferLike;
  /** Where in `buffer` the first element starts. */
  readonly byteOffset: number;
  /** How many bytes of `buffer` the elements take. */
  readonly byteLength: number;
  /** Reads element `index`. An index outside the array is a `RangeError`. */
  get(index: number): Complex;
  /** Writes element `index`, the first one by default. */
  set(value: ComplexLike | number, index?: number): void;
}

/** Creates complex arrays, with the arguments of a typed array's constructor. */
export interface ComplexArrayConstructor<A extends ComplexArray> {
  /** Makes zeros, copies values, or views a part of a buffer. */
  new (source?: ComplexArraySource, byteOffset?: number, length?: number): A;
  /** The size of one element. */
  readonly BYTES_PER_ELEMENT: number;
}

const CREATE = "create a complex array";

function createParts(
  Parts: new (
    source: number | ArrayBufferLike,
    byteOffset?: number,
    length?: number,
  ) => Float64Array | Float32Array,
  bytes: number,
  source: ComplexArraySource,
  byteOffset: number,
  length?: number,
): Float64Array | Float32Array {
  if (typeof source === "number") {
    checkLength(CREATE, "length", source);
    return allocateTyped(CREATE, Parts, source, 2);
  }
  if (isBuffer(source)) {
    const size = lengthInBuffer(CREATE, bytes, source, byteOffset, length);
    return new Parts(source, byteOffset, 2 * size);
  }
  if (!isArrayLike(source) && !(Symbol.iterator in Object(source))) {
    const rule = "expected a length, values or a buffer";
    refuse(CREATE, rule, source);
  }
  const values = isArrayLike(source)
    ? source
    : Array.from(source as Iterable<unknown>);
  const parts = allocateTyped(CREATE, Parts, values.length, 2);
  const read = readerOf(CREATE, values);
  for (let i = 0; i < parts.length / 2; i++) writeComplex(parts, i, read(i));
  return parts;
}

/** Reads element `at` of interleaved `parts`. */
export function readComplex(
  parts: Float64Array | Float32Array,
  at: number,
): Complex {
  return new Complex(parts[2 * at], parts[2 * at + 1]);
}

/** Writes element `at` of interleaved `parts`. */
export function writeComplex(
  parts: Float64Array | Float32Array,
  at: number,
  value: unknown,
): void {
  const { re, im } = toComplex("store an element", value);
  parts[2 * at] = re;
  parts[2 * at + 1] = im;
}

function defineComplexArray<Bytes extends 8 | 16>(
  bytes: Bytes,
): ComplexArrayConstructor<ComplexArray<Bytes>> {
  const Parts = (bytes === 16 ? Float64Array : Float32Array) as never;
  class Interleaved {
    static readonly BYTES_PER_ELEMENT = bytes;
    // An ordinary property, so that deep equality and the console see it.
    declare private readonly parts: Float64Array | Float32Array;

    constructor(
      source: ComplexArraySource = 0,
      byteOffset = 0,
      length?: number,
    ) {
      this.parts = createParts(Parts, bytes, source, byteOffset, length);
    }
    get BYTES_PER_ELEMENT() {
      return bytes;
    }
    get length() {
      return this.parts.length / 2;
    }
    get buffer() {
      return this.parts.buffer;
    }
    get byteOffset() {
      return this.parts.byteOffset;
    }
    get byteLength() {
      return this.parts.byteLength;
    }
    get(index: number) {
      checkWithin("get an element", "index", index, 0, this.length - 1);
      return readComplex(this.parts, index);
    }
    set(value: ComplexLike | number, index = 0) {
      checkWithin("set an element", "index", index, 0, this.length - 1);
      writeComplex(this.parts, index, value);
    }
    *[Symbol.iterator]() {
      const { length } = this;
      for (let i = 0; i < length; i++) {
        checkKept("iterate over an array", this.length, length);
        yield readComplex(this.parts, i);
      }
    }
  }
  const value = `Complex${8 * bytes}Array`;
  return Object.defineProperty(Interleaved, "name", { value });
}

/** An array of complex numbers, stored as interleaved 64-bit floats. */
export interface Complex128Array extends ComplexArray<16> {}

/**
 * Creates an array of complex numbers, stored as interleaved 64-bit floats.
 *
 * @example
 * ```ts
 * import { Complex, Complex128Array } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * const z = new Complex128Array([{ re: 1, im: 2 }, 3]);
 * assertEquals(z.get(1), new Complex(3, 0));
 * assertEquals([...new Float64Array(z.buffer)], [1, 2, 3, 0]);
 * ```
 */
export const Complex128Array: ComplexArrayConstructor<Complex128Array> =
  /* @__PURE__ */ defineComplexArray(16);

/** An array of complex numbers, stored as interleaved 32-bit floats. */
export interface Complex64Array extends ComplexArray<8> {}

/**
 * Creates an array of complex numbers, stored as interleaved 32-bit floats.
 *
 * @example
 * ```ts
 * import { Complex64Array } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * const z = new Complex64Array(2);
 * z.set({ re: 0.5, im: -1 }, 1);
 * assertEquals([...z].map(String), ["0+0i", "0.5-1i"]);
 * ```
 */
export const Complex64Array: ComplexArrayConstructor<Complex64Array> =
  /* @__PURE__ */ defineComplexArray(8);
