import { assert, assertEquals } from "@std/assert";
import * as nd from "../../ndarray/mod.ts";
import { counting } from "./_model.ts";

Deno.test("toString aligns the view's own values", () => {
  assertEquals(
    `${nd.slice(counting([3, 4]), "::2, 1:3")}`,
    "[[ 1,  2],\n [ 9, 10]]",
  );
  assertEquals(`${counting([2, 1, 2])}`, "[[[0, 1]],\n\n [[2, 3]]]");
  assertEquals(`${counting([], 7)} ${counting([3, 0])}`, "7 []");
  assertEquals(
    `${nd.array([{ re: 1, im: -2 }], { dtype: "complex64" })}`,
    "[1-2i]",
  );
  const mixed = nd.array(["a", -0, Object.create(null)], { dtype: "generic" });
  assertEquals(`${mixed}`.replace(/ +/g, " "), '[ "a", -0, <an Object>]');
});

Deno.test("toString leaves out the middle of a large array", () => {
  assertEquals(`${counting([100])}`, "[ 0,  1,  2, ..., 97, 98, 99]");
  const lines = `${counting([100, 100])}`.split("\n");
  assertEquals([lines.length, lines[3]], [7, " ...,"]);
  const vast = nd.broadcastTo(counting([]), new Array(32).fill(3));
  assert(`${vast}`.length < 20_000);
});

Deno.test("the console shows the dtype, the shape and the rows", () => {
  assertEquals(
    Deno.inspect(counting([2, 1])),
    "NDArray float64 [2, 1]\n[[0],\n [1]]",
  );
});
