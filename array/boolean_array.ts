import { checkKept, checkWithin } from "../internal/array_checks.ts";
import { createEntries, type Packing } from "./_elements.ts";
import { toBoolean } from "./store/boolean.ts";

/** A length, the values to copy, or a buffer to view. */
export type BooleanArraySource =
  | number
  | ArrayLike<boolean | number>
  | { readonly length: number; get(index: number): boolean | number }
  | Iterable<boolean | number>
  | ArrayBufferLike;

/** An array of booleans, stored one to a byte. Any byte but 0 is `true`. */
export interface BooleanArray extends Iterable<boolean> {
  /** The size of one element. */
  readonly BYTES_PER_ELEMENT: 1;
  /** The number of elements. */
  readonly length: number;
  /** The memory that holds the bytes. */
  readonly buffer: ArrayBufferLike;
  /** Where in `buffer` the first element is. */
  readonly byteOffset: number;
  /** How many bytes of `buffer` the elements take. */
  readonly byteLength: number;
  /** Reads element `index`. An index outside the array is a `RangeError`. */
  get(index: number): boolean;
  /** Writes element `index`, the first one by default. */
  set(value: boolean | number, index?: number): void;
}

/** Creates boolean arrays, with the arguments of a typed array's constructor. */
export interface BooleanArrayConstructor {
  /** Makes an array of `false`, copies values, or views a part of a buffer. */
  new (
    source?: BooleanArraySource,
    byteOffset?: number,
    length?: number,
  ): BooleanArray;
  /** The size of one element. */
  readonly BYTES_PER_ELEMENT: number;
}

function writeBoolean(bytes: Uint8Array, at: number, value: unknown): void {
  bytes[at] = toBoolean("store an element", value) ? 1 : 0;
}

function defineBooleanArray(): BooleanArrayConstructor {
  const packing: Packing<Uint8Array> = {
    action: "create a boolean array",
    Typed: Uint8Array,
    width: 1,
    write: writeBoolean,
  };
  class Bytes {
    static readonly BYTES_PER_ELEMENT = 1;
    // An ordinary property, so that deep equality and the console see it.
    private readonly bytes: Uint8Array;

    constructor(
      source: BooleanArraySource = 0,
      byteOffset = 0,
      length?: number,
    ) {
      this.bytes = createEntries(packing, source, byteOffset, length);
    }
    get BYTES_PER_ELEMENT() {
      return 1 as const;
    }
    get length() {
      return this.bytes.length;
    }
    get buffer() {
      return this.bytes.buffer;
    }
    get byteOffset() {
      return this.bytes.byteOffset;
    }
    get byteLength() {
      return this.bytes.byteLength;
    }
    get(index: number) {
      checkWithin("get an element", "index", index, 0, this.length - 1);
      return this.bytes[index] !== 0;
    }
    set(value: boolean | number, index = 0) {
      checkWithin("set an element", "index", index, 0, this.length - 1);
      writeBoolean(this.bytes, index, value);
    }
    *[Symbol.iterator]() {
      const { length } = this;
      for (let i = 0; i < length; i++) {
        checkKept("iterate over an array", this.length, length);
        yield this.bytes[i] !== 0;
      }
    }
  }
  // stdlib-js knows the class by its name, which a minifier would change.
  return Object.defineProperty(Bytes, "name", { value: "BooleanArray" });
}

/**
 * Creates an array of booleans, stored one to a byte. Of numbers, 0 is `false`
 * and any other but `NaN` is `true`.
 *
 * @example
 * ```ts
 * import { BooleanArray } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = new BooleanArray([true, false, false]);
 * flags.set(true, 2);
 * assertEquals([...flags], [true, false, true]);
 * assertEquals([...new Uint8Array(flags.buffer)], [1, 0, 1]);
 * ```
 */
export const BooleanArray: BooleanArrayConstructor =
  /* @__PURE__ */ defineBooleanArray();
