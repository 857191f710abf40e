import { checkKept, checkWithin } from "../internal/array_checks.ts";
import { createEntries, type Packing } from "./_elements.ts";
import { Complex, type ComplexLike, toComplex } from "./complex.ts";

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
  const packing: Packing<Float64Array | Float32Array> = {
    action: "create a complex array",
    Typed: bytes === 16 ? Float64Array : Float32Array,
    width: 2,
    write: writeComplex,
  };
  class Interleaved {
    static readonly BYTES_PER_ELEMENT = bytes;
    // An ordinary property, so that deep equality and the console see it.
    declare private readonly parts: Float64Array | Float32Array;

    constructor(
      source: ComplexArraySource = 0,
      byteOffset = 0,
      length?: number,
    ) {
      this.parts = createEntries(packing, source, byteOffset, length);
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
