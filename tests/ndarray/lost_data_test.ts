// Buffers that go away, and arrays that shrink, while they are in use.
import { assertEquals, assertThrows } from "@std/assert";
import { inspect } from "node:util";
import {
  Complex128Array,
  fillBy,
  filledarray,
  filledarrayBy,
} from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { accessorArray, proxyOf } from "../array/_lists.ts";
import { DTYPES, sample } from "./_model.ts";

const TYPED = DTYPES.filter((dtype) => dtype !== "generic");

/** A 2x2 array in WebAssembly memory, and a callback that grows it at call `n`. */
function inMemory(dtype: typeof TYPED[number], n: number) {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const data = filledarray(0, memory.buffer, 0, 4, dtype);
  const x = nd.ndarray(dtype, data, [2, 2], [2, 1], 0, "row-major");
  const calls = { count: 0 };
  function callback() {
    calls.count++;
    if (calls.count === n) memory.grow(1);
    return sample(1, dtype) as never;
  }
  return { x, dtype, memory, calls, callback };
}

const USES: Record<string, (made: ReturnType<typeof inMemory>) => unknown> = {
  "the flat fillBy": ({ x, callback }) => fillBy(x.data, 0, 4, callback),
  filledarrayBy: ({ memory, dtype, callback }) =>
    filledarrayBy(memory.buffer, 0, 4, dtype, callback),
  fillBy: ({ x, callback }) => nd.fillBy(x, callback),
  fillSliceBy: ({ x, callback }) => nd.fillSliceBy(x, "::-1, ::-1", callback),
  maskBy: ({ x, callback }) => nd.maskBy(x, callback),
};

for (const [name, use] of Object.entries(USES)) {
  Deno.test(`${name} throws as soon as its callback makes memory grow`, () => {
    for (const dtype of TYPED) {
      for (const n of [1, 2, 4]) {
        const made = inMemory(dtype, n);
        assertThrows(() => use(made), RangeError, "must keep 4 elements");
        assertEquals(made.calls.count, n);
      }
    }
  });
}

Deno.test("the flat fillBy notices a loss behind a proxy or accessors", () => {
  for (const hide of [proxyOf<Float64Array>, accessorArray<number>]) {
    const { x, callback } = inMemory("float64", 2);
    const hidden = hide(x.data as Float64Array);
    assertThrows(
      () => fillBy(hidden, 0, 4, callback),
      RangeError,
      "received 0",
    );
  }
});

Deno.test("a callback may shorten an array, but not the part being filled", () => {
  const list = [1, 2, 3, 4];
  assertEquals(fillBy(list, 0, 2, () => list.pop()!), [4, 3]);
  assertThrows(
    () => fillBy(list, 0, 2, () => list.pop()!),
    RangeError,
    "received 1",
  );
  assertEquals(list, [4]);
});

Deno.test("an array whose data is gone prints no cells", () => {
  for (const dtype of TYPED) {
    const { x, memory } = inMemory(dtype, 0);
    memory.grow(1);
    assertThrows(() => String(x), RangeError, "the 0 elements of its data");
    assertEquals(
      inspect(x),
      `NDArray ${dtype} [2, 2]\n<its data has shrunk or been detached>`,
    );
  }
});

Deno.test("a loop over an ndarray gives no element once the data is gone", () => {
  for (const dtype of TYPED) {
    const { x, callback, calls } = inMemory(dtype, 2);
    assertThrows(
      () => Array.from(x, callback),
      RangeError,
      "must keep 4 elements",
    );
    assertEquals(calls.count, 2);
  }
  const { x, callback } = inMemory("bool", 2);
  assertThrows(
    () => Array.from<unknown, unknown>(x.data, callback),
    RangeError,
    "must keep 4 elements",
  );
});

Deno.test("a loop over a complex array does not end early in silence", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const z = new Complex128Array(memory.buffer, 0, 2);
  assertThrows(
    () => Array.from(z, () => memory.grow(1)),
    RangeError,
    "must keep 2 elements",
  );
});
