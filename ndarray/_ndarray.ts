// The public array class, and the conversions between it and a `View`.
import { accessOf } from "../array/store/access.ts";
import { isWithin } from "../internal/array_checks.ts";
import { castScalar } from "../array/store/scalar.ts";
import { constructorOf, toDType } from "../array/store/store.ts";
import type { DType } from "../array/dtypes.ts";
import { checkFlag, refuse } from "../internal/checks.ts";
import { isContiguous } from "./layout/contiguous.ts";
import { format } from "./conversion/format.ts";
import { elementsOf } from "./loops/iterate.ts";
import { encode } from "./conversion/json.ts";
import { checkArrayOptions } from "./_options.ts";
import {
  adopt,
  capacityOf,
  checkExtent,
  checkInShape,
  checkWritable,
  ofShape,
  reach,
  show,
  sizeOf,
  type View,
  withReadonly,
} from "./layout/view.ts";
import type { NDArray, NDArrayLike, ViewOptions } from "./types.ts";

// A symbol key, which deep equality compares. With a #private field, it would
// find any two arrays equal.
const VIEW = /* @__PURE__ */ Symbol("view");

const GET = "get an element";
const SET = "set an element";

/** The position in `data` of the element at the first `count` of `indices`. */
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

/** The position in `data` of the `nth` element in the view's order. */
function locateNth(
  action: string,
  { shape, strides, offset, order }: View,
  nth: unknown,
): number {
  if (nth === undefined && shape.length === 0) return offset;
  checkInShape(action, shape, "index", nth, 0, sizeOf(shape) - 1);
  let index = nth;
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

/** The arguments of `ndarray`, which are those of stdlib-js's constructor. */
type ViewFields = Parameters<typeof viewFromFields>;

/** Checks the arguments of `ndarray`, and gives the view that they describe. */
export function viewFromFields(
  dtype: NDArrayLike["dtype"],
  data: NDArrayLike["data"],
  shape: ArrayLike<number>,
  strides: ArrayLike<number>,
  offset: number,
  order: string,
  options?: { readonly?: boolean },
): View {
  const action = "create an array";
  checkArrayOptions(action, options, { readonly: true });
  checkFlag(action, "readonly", options?.readonly);
  const flags = { READONLY: options?.readonly };
  const name = toDType(action, dtype);
  return adopt(action, {
    dtype: name,
    data,
    shape,
    strides,
    offset,
    order,
    flags,
  });
}

/**
 * stdlib-js gives new axes the stride `strides[0]`, which is `undefined` for
 * Sheaf's 0-D arrays. This replaces it with 0.
 */
function viewFromStdlib(...fields: ViewFields): View {
  const [dtype, data, shape, given, offset, order, options] = fields;
  const strides = Array.isArray(given)
    ? given.map((stride, axis) => shape?.[axis] === 1 ? stride ?? 0 : stride)
    : given;
  return viewFromFields(dtype, data, shape, strides, offset, order, options);
}

class StridedArray implements NDArray {
  declare readonly [VIEW]: View;

  /** stdlib-js makes a view by `new x.constructor(dtype, buffer, ...)`. */
  constructor(
    first: View | ViewFields[0],
    data?: ViewFields[1],
    shape?: ViewFields[2],
    strides?: ViewFields[3],
    offset?: ViewFields[4],
    order?: ViewFields[5],
    options?: ViewFields[6],
  ) {
    // Named parameters, since a rest parameter would allocate an array for
    // every view.
    this[VIEW] = data === undefined
      ? first as View
      : viewFromStdlib(first, data, shape!, strides!, offset!, order!, options);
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
  get BYTES_PER_ELEMENT() {
    const { dtype } = this[VIEW];
    return dtype === "generic" ? null : constructorOf(dtype).BYTES_PER_ELEMENT;
  }
  get byteLength() {
    const bytes = this.BYTES_PER_ELEMENT;
    return bytes === null ? null : bytes * this.length;
  }
  get flags() {
    const view = this[VIEW];
    return {
      ROW_MAJOR_CONTIGUOUS: isContiguous(view, "row-major"),
      COLUMN_MAJOR_CONTIGUOUS: isContiguous(view, "column-major"),
      READONLY: view.readonly,
    };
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
  iget(index?: number) {
    const view = viewOf(GET, this);
    return read(view, locateNth(GET, view, index));
  }
  iset(...args: unknown[]) {
    const view = targetOf(SET, this);
    const valueOnly = args.length === 1 && view.shape.length === 0;
    const [index, value] = valueOnly ? [0, args[0]] : args;
    write(view, locateNth(SET, view, index), value);
    return this;
  }
  [Symbol.iterator]() {
    const action = "iterate over an array";
    return elementsOf(action, viewOf(action, this));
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

/** Wraps a view as a public `NDArray`. */
export function wrap<D extends DType>(view: View): NDArray<D> {
  return new StridedArray(view) as NDArray as NDArray<D>;
}

/**
 * Whether a new view of `view` is read-only, as it is unless
 * `options.writable`.
 */
export function isViewReadonly(
  action: string,
  view: View,
  options: ViewOptions | undefined,
): boolean {
  if (options === undefined) return true;
  checkArrayOptions(action, options, { writable: true });
  const { writable } = options;
  checkFlag(action, "writable", writable);
  if (writable && view.readonly) {
    throw new TypeError(
      `Cannot ${action}: a read-only array has no writable view`,
    );
  }
  return !writable;
}

/**
 * Wraps a view of another array, which is read-only unless `options.writable`.
 */
export function wrapView<D extends DType>(
  action: string,
  view: View,
  options: ViewOptions | undefined,
): NDArray<D> {
  return wrap(withReadonly(view, isViewReadonly(action, view, options)));
}

/**
 * The view behind any array. `instanceof` is only a fast path: an array from
 * another realm, another copy of Sheaf or another library is recognized by its
 * fields.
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
