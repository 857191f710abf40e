import { assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import type { Complex } from "../../array/mod.ts";
import * as sheaf from "../../iter/mod.ts";
import * as nd from "../../ndarray/mod.ts";

/** Compiles only if the argument's type is exactly `Expected`. */
function is<Expected>() {
  return <T>(_value: T, proof: IsExact<T, Expected>) => assertType(proof);
}

Deno.test("the dtype decides what an array holds and gives", () => {
  const big = nd.zeros([2, 2], { dtype: "int64" });
  is<bigint>()(big.get(0, 0), true);
  is<BigInt64Array>()(big.data, true);
  is<number>()(nd.zeros([1]).iget(0), true);
  is<Complex>()(nd.full([1], 1, { dtype: "complex64" }).get(0), true);
  is<nd.NDArray<"int64">>()(
    nd.slice(big, 0, nd.Slice(1), { writable: true }),
    true,
  );
  is<nd.NDArray<"int64">>()(
    nd.fillDiagonal(nd.copy(nd.transpose(big)), 1),
    true,
  );
  is<nd.Nested<bigint>>()(nd.ndarray2array(big), true);
});

Deno.test("the dtype follows the input unless one is given", () => {
  const nested = nd.array([[1]]);
  const typed = nd.array(new Uint8Array(1));
  const chosen = nd.array([1], { dtype: "int8" });
  const reopened = nd.array(chosen.toJSON());
  const scalar = nd.scalar2ndarray(1n);
  is<nd.NDArray<"float64">>()(nested, true);
  is<nd.NDArray<"uint8">>()(typed, true);
  is<nd.NDArray<"int8">>()(chosen, true);
  is<nd.NDArray<"int8">>()(reopened, true);
  is<nd.NDArray<"int64">>()(scalar, true);
  is<nd.NDArray<"uint8">>()(nd.fromScijs(nd.toScijs(typed)), true);
});

Deno.test("callbacks need no annotation", () => {
  const x = nd.zeros([1, 1], { dtype: "int64" });
  nd.fillSliceBy(x, 0, null, { clamp: true }, (value, indices, same) => {
    is<[bigint, number[], typeof x]>()(
      [value, indices, same] as [typeof value, typeof indices, typeof same],
      true,
    );
    return value;
  });
  nd.fillSliceBy(x, [0, 0], function (value) {
    is<bigint>()(this.step, true);
    return value + this.step;
  }, { step: BigInt(1) });
});

Deno.test("what the types refuse, the functions refuse too", () => {
  const x = nd.zeros([1]);
  // @ts-expect-error A complex value does not go into a real array.
  assertThrows(() => nd.fill(x, { re: 1, im: 1 }), TypeError);
  // @ts-expect-error Nor does a bigint go into a float array.
  assertThrows(() => x.set(0, 1n), TypeError);
  // @ts-expect-error A string is a whole selection, never one part.
  assertThrows(() => nd.slice(nd.zeros([1, 1]), 0, ":"), TypeError);
  // @ts-expect-error The dtype is float64, whatever the result is assigned to.
  assertThrows((): nd.NDArray<"int8"> => nd.zeros([-1]), RangeError);
});

Deno.test("copy keeps the dtype as a callback and in a generic wrapper", () => {
  const x = nd.zeros([1], { dtype: "int8" });
  const clone = <D extends nd.DType>(x: nd.NDArray<D>): nd.NDArray<D> =>
    nd.copy(x);
  const copies = [x].map(nd.copy);
  const wider = nd.copy(clone(x), { dtype: "int16" });
  is<nd.NDArray<"int8">[]>()(copies, true);
  is<nd.NDArray<"int16">>()(wider, true);
});

Deno.test("reduce gives its accumulator the elements' type, and has its own dtype", () => {
  const big = nd.zeros([2, 2], { dtype: "int64" });
  const means = nd.reduce(big, sheaf.mean(), { axes: 0 });
  const sums = nd.reduce(big, sheaf.sum(), { dtype: "int64" });
  const largest = nd.reduce(big, sheaf.max(), { axes: [-1] });
  is<nd.NDArray<"float64">>()(means, true);
  is<nd.NDArray<"int64">>()(sums, true);
  is<nd.NDArray<"float64">>()(largest, true);
  nd.reduce(big, sheaf.count((value) => is<bigint>()(value, true)));
  const complex = nd.zeros([1], { dtype: "complex64" });
  nd.reduce(complex, sheaf.mean("re"));
  // @ts-expect-error Complex numbers have no mean of their own.
  assertThrows(() => nd.reduce(complex, sheaf.mean()), TypeError);
  // @ts-expect-error The option is called axes.
  assertThrows(() => nd.reduce(big, sheaf.sum(), { axis: 0 }), TypeError);
});

Deno.test("crosstab's labels have the types of its keys", () => {
  const trials: { is: "a" | "b"; guess: "a" | "none" }[] = [];
  const plain = nd.crosstab(trials, "is", "guess", undefined, { rows: ["b"] });
  const square = nd.crosstab(trials, "is", (t) => t.guess, undefined, {
    square: true,
    rows: ["none", "a", "b"],
  });
  type Either = "a" | "b" | "none";
  is<nd.Crosstab<"a" | "b", "a" | "none">>()(plain, true);
  is<nd.Crosstab<Either, Either>>()(square, true);
  // @ts-expect-error No row can have this label.
  nd.crosstab(trials, "is", "guess", undefined, { rows: ["none"] });

  const wrapped = <T, K, D extends nd.DType>(
    items: T[],
    key: (item: T) => K,
    options: nd.CrosstabOptions<D, false>,
  ): nd.Crosstab<Awaited<K>, Awaited<K>, D> =>
    nd.crosstab(items, key, key, undefined, options);
  const kept = wrapped([1], String, { dtype: "int8" });
  is<nd.Crosstab<string, string, "int8">>()(kept, true);
});

Deno.test("the table of a crosstab converts to rows, and is an array like any", () => {
  const result = nd.crosstab(["ax", "by"], (s) => s[0], (s) => s[1]);
  const rows = nd.ndarray2array(result.table);
  is<number[][]>()(rows, true);
  is<nd.Nested<number>>()(nd.ndarray2array(nd.diagonal(result.table)), true);
  is<nd.Nested<unknown>>()(nd.ndarray2array(Object(result.table)), true);
  result.table = nd.transpose(result.table);

  const wrapped = <X extends nd.NDArrayLike>(
    x: X,
  ): nd.Nested<nd.ElementOf<nd.DTypeOf<X>>> => nd.ndarray2array(x);
  is<nd.Nested<number>>()(wrapped(result.table), true);
  is<nd.Nested<number>[]>()([nd.zeros([1])].map(nd.ndarray2array), true);
});
