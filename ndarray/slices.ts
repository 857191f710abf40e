import { checkPart } from "./selection/parts.ts";
import type { MultiSliceLike, SliceLike, SlicePart } from "./types.ts";

/** A range along one axis, like Python's `start:stop:step`. */
export interface Slice extends SliceLike {}

/** One part for each axis of an array. */
export interface MultiSlice extends MultiSliceLike {
  /** The parts, with `null` for a whole axis. */
  readonly data: readonly (SliceLike | number | null)[];
}

/** A constructor that works with or without `new`. */
export interface Factory<Args extends unknown[], T> {
  /** Creates an instance. */
  (...args: Args): T;
  /** Creates an instance. */
  new (...args: Args): T;
}

function withOptionalNew<Args extends unknown[], T>(
  Class: new (...args: Args) => T,
): Factory<Args, T> {
  function create(...args: Args): T {
    return new Class(...args);
  }
  create.prototype = Class.prototype;
  return create as Factory<Args, T>;
}

/**
 * Creates a range along one axis, from `(stop)`, `(start, stop)` or
 * `(start, stop, step)`. `null` leaves an end open, and a negative end counts
 * from the last index. Works with or without `new`.
 *
 * @example
 * ```ts
 * import { array, ndarray2array, Slice, slice } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([0, 1, 2, 3, 4]);
 * assertEquals(ndarray2array(slice(x, Slice(2))), [0, 1]);
 * assertEquals(ndarray2array(slice(x, Slice(null, null, -2))), [4, 2, 0]);
 * ```
 */
export const Slice: Factory<
  | [stop?: number | null]
  | [
    start: number | null | undefined,
    stop: number | null | undefined,
    step?: number | null,
  ],
  Slice
> = /* @__PURE__ */ withOptionalNew(
  class Slice {
    readonly start: number | null;
    readonly stop: number | null;
    readonly step: number | null;

    constructor(...args: (number | null | undefined)[]) {
      const onlyStop = args.length === 1;
      this.start = onlyStop ? null : args[0] ?? null;
      this.stop = args[onlyStop ? 0 : 1] ?? null;
      this.step = args[2] ?? null;
      checkPart("create a Slice", this);
    }
    toString() {
      return `Slice(${this.start},${this.stop},${this.step})`;
    }
  },
);

/**
 * Creates a selection from one part for each axis: a `Slice`, an integer that
 * drops the axis, or `null` for all of it. Works with or without `new`.
 *
 * @example
 * ```ts
 * import * as nd from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const lastColumn = nd.MultiSlice(null, -1);
 * const x = nd.array([[1, 2], [3, 4]]);
 * assertEquals(nd.ndarray2array(nd.slice(x, lastColumn)), [2, 4]);
 * ```
 */
export const MultiSlice: Factory<SlicePart[], MultiSlice> =
  /* @__PURE__ */ withOptionalNew(
    class MultiSlice {
      readonly ndims: number;
      readonly data: (SliceLike | number | null)[];

      constructor(...parts: SlicePart[]) {
        for (const part of parts) checkPart("create a MultiSlice", part);
        this.ndims = parts.length;
        this.data = parts.map((part) => part ?? null);
      }
      toString() {
        return `MultiSlice(${this.data.map(String).join(",")})`;
      }
    },
  );
