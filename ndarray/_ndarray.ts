// The class that users hold, and the way from it to a view and back.
import { accessOf } from "../array/store/access.ts";
import { isWithin } from "../internal/array_checks.ts";
import { castScalar } from "../array/store/scalar.ts";
import type { DType } from "../array/dtypes.ts";
import { checkFlag, refuse } from "../internal/checks.ts";
import { format } from "./_format.ts";
import { encode } from "./_json.ts";
import { checkOptions } from "./_options.ts";
import {
  adopt,
  capacityOf,
  checkExtent,
  checkInShape,
  checkWritable,
  ofShape,
  reach,
  relaid,
  show,
  sizeOf,
  type View,
} from "./_view.ts";
import type { NDArray, NDArrayLike, ViewOptions } from "./types.ts";

// Deep equality looks under a symbol. With a #private field, it would find any
// two arrays equal.
const VIEW = /* @__PURE__ */ Symbol("view");

const GET = "get an element";
const SET = "set an element";

/** Where in `data` the element at the first `count` of `indices` is. */
function locate(
  action: string,
  { shape, strides, offset }: View,
  indices: unknown[],
  count: number,
): number {
  if (count !== shape.length) {
    const rule = `the number of indices must be ${shape.length}`;
    refuse(ofShape(action, shape), rule, count, RangeError);
  }
  for (let axis = 0; axis < count; axis++) {
    const index = indices[axis];
    const last = shape[axis] - 1;
    if (!isWithin(index, 0, last)) {
      checkInShape(action, shape, `index on axis ${axis}`, index, 0, last);
    }
    offset += index * strides[axis];
  }
  return offset;
}

/** Where in `data` the element is that comes at `index` in the view's order. */
function locateNth(
  action: string,
  { shape, strides, offset, order }: View,
  index: number,
): number {
  checkInShape(action, shape, "index", index, 0, sizeOf(shape) - 1);
  for (let i = 0; i < shape.length; i++) {
    const axis = order === "row-major" ? shape.length - 1 - i : i;
    const position = index % shape[axis];
    offset += position * strides[axis];
    index = (index - position) / shape[axis];
  }
  return offset;
}

function read(view: View, at: number): unknown {
  return accessOf(view.dtype).get(view.store, at);
}

function write(view: View, at: number, value: unknown): void {
  accessOf(view.dtype).set(view.store, at, castScalar(SET, value, view.dtype));
}

class StridedArray implements NDArray {
  declare readonly [VIEW]: View;

  constructor(view: View) {
    this[VIEW] = view;
  }
  get dtype() {
    return this[VIEW].dtype;
  }
  get data() {
    return this[VIEW].data;
  }
  get shape() {
    return this[VIEW].shape.slice();
  }
  get strides() {
    return this[VIEW].strides.slice();
  }
  get offset() {
    return this[VIEW].offset;
  }
  get order() {
    return this[VIEW].order;
  }
  get ndims() {
    return this[VIEW].shape.length;
  }
  get length() {
    return sizeOf(this[VIEW].shape);
  }
  get flags() {
    return { READONLY: this[VIEW].readonly };
  }
  get(...indices: number[]) {
    const view = viewOf(GET, this);
    return read(view, locate(GET, view, indices, indices.length));
  }
  set(...args: unknown[]) {
    const view = targetOf(SET, this);
    write(view, locate(SET, view, args, args.length - 1), args.at(-1));
    return this;
  }
  iget(index: number) {
    const view = viewOf(GET, this);
    return read(view, locateNth(GET, view, index));
  }
  iset(index: number, value: unknown) {
    const view = targetOf(SET, this);
    write(view, locateNth(SET, view, index), value);
    return this;
  }
  toJSON() {
    return encode(viewOf("store an array", this));
  }
  toString() {
    return format(viewOf("print an array", this));
  }
  [Symbol.for("nodejs.util.inspect.custom")]() {
    const view = this[VIEW];
    // Logging must not throw: it is how one finds out what went wrong.
    const isGone = this.length > 0 && reach(view, 1) >= capacityOf(view);
    const body = isGone
      ? "<its data has shrunk or been detached>"
      : format(view);
    return `NDArray ${view.dtype} ${show(view.shape)}\n${body}`;
  }
}

/** Hands a view to the user. */
export function wrap<D extends DType>(view: View): NDArray<D> {
  return new StridedArray(view) as NDArray as NDArray<D>;
}

/** Hands over a view of another array: read-only, unless `options` say not. */
export function wrapView<D extends DType>(
  action: string,
  view: View,
  options: ViewOptions | undefined,
): NDArray<D> {
  checkOptions(action, options);
  const writable = options?.writable;
  checkFlag(action, "writable", writable);
  if (writable && view.readonly) {
    throw new TypeError(
      `Cannot ${action}: a read-only array has no writable view`,
    );
  }
  return wrap(relaid(view, view.shape, view.strides, view.offset, !writable));
}

/**
 * The view behind any array. The class is only a short cut: an array of another
 * realm, another copy of Sheaf or a peer is known by its fields.
 */
export function viewOf(action: string, x: NDArrayLike): View {
  if (!(x instanceof StridedArray)) return adopt(action, x);
  // Its fields were checked when it was made, but its data may have shrunk.
  const view = x[VIEW];
  if (reach(view, 1) >= capacityOf(view)) checkExtent(action, view);
  return view;
}

/** The view behind an array that is about to be written to. */
export function targetOf(action: string, x: NDArrayLike): View {
  const view = viewOf(action, x);
  checkWritable(action, view);
  return view;
}
