import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as s from "@sheaf/sheaf";
import { inspect } from "node:util";
import { asyncOf, naturals } from "../_sources.ts";

const detach = (array: Float64Array | Int32Array) =>
  structuredClone(array.buffer, { transfer: [array.buffer as ArrayBuffer] });

Deno.test("columns copies nothing, and gives rows, columns and JSON", () => {
  const delay = Float64Array.of(1, 2), tags = [["x"], ["y"]];
  const table = s.columns({
    delay,
    tags,
    origin: { codes: BigUint64Array.of(1n, 0n), values: ["ORD", "SFO"] },
    id: BigInt64Array.of(7n, 2n ** 60n),
  });
  delay[1] = 5;
  assertEquals([table.length, table.names], [2, [
    "delay",
    "tags",
    "origin",
    "id",
  ]]);
  assertStrictEquals(table.column("delay"), delay);
  assertStrictEquals(table.column("tags"), tags);
  assertEquals(table.column("origin"), ["SFO", "ORD"]);
  assertEquals([...table][1], {
    delay: 5,
    tags: ["y"],
    origin: "ORD",
    id: 2n ** 60n,
  });
  assertEquals(JSON.parse(JSON.stringify(table)).map(Object.values), [
    [1, ["x"], "SFO", 7],
    [5, ["y"], "ORD", "1152921504606846976"],
  ]);
  assertEquals([...s.columns({})], []);
});

Deno.test("an ndarray is a column of its own elements", () => {
  const grid = s.nd.array([[1, 2], [3, 4]]);
  const table = s.columns({
    row: s.nd.slice(grid, "1, :"),
    strided: s.nd.slice(grid, "::-1, 0"),
    flags: s.nd.maskBy(s.nd.array([0, 1]), (n) => n > 0),
  });
  assertEquals([...table], [
    { row: 3, strided: 3, flags: false },
    { row: 4, strided: 1, flags: true },
  ]);
  assertEquals(s.summarize(table, { a: s.sum("row"), b: s.sum("strided") }), {
    a: 7,
    b: 4,
  });
});

Deno.test("every typed array is read exactly, as a key and as a value", () => {
  const arrays = [
    Uint32Array.of(2 ** 32 - 1, 2 ** 31, 1, 2 ** 32 - 1),
    Int8Array.of(-128, 127, -128, 0),
    Uint16Array.of(65535, 0, 65535, 9),
    Float32Array.of(0.1, -0, 0, 0.1),
    BigUint64Array.of(2n ** 64n - 1n, 5n, 2n ** 63n, 5n),
    BigInt64Array.of(-1n, 2n ** 32n - 1n, -(2n ** 53n), 1n - 2n ** 53n),
  ];
  for (const cells of arrays) {
    const spec = { sum: s.sum("x"), all: s.collect("x"), top: s.max("x") };
    assertEquals(
      [...s.aggregate(s.columns({ x: cells }), "x", spec)],
      [...s.aggregate([...cells].map((x) => ({ x })), "x", spec)],
    );
  }
});

Deno.test("sums of integer columns stay exact past 2 ** 53", () => {
  const length = 2 ** 21 + 4096, large = 2 ** 32 - 1;
  const table = s.columns({ x: new Uint32Array(length).fill(large) });
  assertEquals(
    s.summarize(table, s.sum("x")),
    Number(BigInt(length) * BigInt(large)),
  );
});

Deno.test("equal values in a dictionary are one key, as are those of two batches", () => {
  const batch = (values: (string | null)[]) =>
    s.columns({ k: { codes: Int32Array.of(0, 1, 2, 0), values } });
  const batches = [batch(["a", "b", "c"]), batch(["c", "c", null])];
  assertEquals([...s.countByMap(batches[1], "k")], [["c", 3], [null, 1]]);
  const counts = s.countByMap(batches, "k", { batched: true });
  assertEquals([...counts], [["a", 2], ["b", 1], ["c", 4], [null, 1]]);
});

Deno.test("a source may refill one batch of columns", () => {
  const codes = new Int32Array(3), values = [""], x = new Float64Array(3);
  const table = s.columns({ k: { codes, values }, x });
  function* refilled() {
    for (const n of naturals(2)) {
      values[0] = `key ${n}`;
      x.set([n, n + 5, n + 2]);
      yield table;
    }
  }
  assertEquals([
    ...s.aggregate(refilled(), "k", s.topK(1, "x"), { batched: true }),
  ], [
    ["key 0", [{ k: "key 0", x: 5 }]],
    ["key 1", [{ k: "key 1", x: 6 }]],
  ]);
});

Deno.test("names read no column but their own", () => {
  const unread = { length: 600, get: () => assert(false, "a row was made") };
  const k = Int32Array.from(naturals(600), (n) => n % 2);
  const table = s.columns({ k, j: [...k], unread });
  const spec = {
    m: s.mean("k"),
    d: s.countDistinct(["k", "j"]),
    g: s.grouped(["j"], s.count("k")),
  };
  assertEquals(
    s.rollup(table, ["k", "j"], spec).column("m"),
    Float64Array.of(0, 1),
  );
  assertEquals(s.nd.crosstab(table, "k", "j").rows, [0, 1]);
  assertEquals(s.groupBy(table, "k", { returns: "indices" })[1]?.length, 300);
  assertThrows(() => s.countBy(table, (row) => row.k), Error, "a row was made");
});

Deno.test("a column may have any name", () => {
  const table = s.columns(
    Object.fromEntries([["__proto__", [1]], ["toJSON", [2n]]]),
  );
  assertEquals(JSON.stringify(table), '[{"__proto__":1,"toJSON":2}]');
});

Deno.test("a name that is not a column is refused, with or without rows", () => {
  const message = 'the name must be one of ["a", "b"], received the string "c"';
  for (const cells of [[], [1]]) {
    const table = s.columns<Record<string, number[]>>({ a: cells, b: cells });
    for (
      const call of [
        () => table.column("c"),
        () => s.countBy(table, "c"),
        () => s.countByMap(table, ["a", "c"]),
        () => s.summarize(table, s.grouped("a", s.covariance("a", "c"))),
      ]
    ) assertThrows(call, RangeError, message);
  }
});

Deno.test("bad columns are refused by name", () => {
  const gone = new Float64Array(2);
  detach(gone);
  const dictionary = (code: number) => ({
    codes: Int16Array.of(0, code),
    values: ["x"],
  });
  const cases: [unknown, ErrorConstructor, string][] = [
    [
      { a: [1, 2], b: [1] },
      RangeError,
      '"b" must have the length of "a", 2, received 1',
    ],
    [
      { a: dictionary(1) },
      RangeError,
      'column "a": the code in row 1 must be a position in its 1 values, received 1',
    ],
    [{ a: dictionary(-1) }, RangeError, "received -1"],
    [{ a: { codes: [0], values: ["x"] } }, TypeError, '"a": its codes must be'],
    [
      { a: { codes: Float64Array.of(0), values: ["x"] } },
      TypeError,
      "integers",
    ],
    [{ a: { codes: Int8Array.of(0) } }, TypeError, '"a": its values must be'],
    [{ a: gone }, TypeError, 'column "a": its buffer is detached'],
    [{ a: s.nd.zeros([1, 1]) }, RangeError, '"a": an ndarray must have 1 axis'],
    [{ a: "text" }, TypeError, 'column "a": expected an array'],
    [[{ a: 1 }], TypeError, "expected a record of columns or an Arrow table"],
    [new Map(), TypeError, "received a Map"],
    [null, TypeError, "received null"],
  ];
  for (const [input, type, text] of cases) {
    assertThrows(() => s.columns(input as never), type, text);
  }
});

Deno.test("columns that go bad after they are wrapped are refused when read", () => {
  const x = new Float64Array(3), codes = new Int32Array(3), list = [1, 2, 3];
  const table = s.columns({ x, k: { codes, values: ["a"] }, list });
  codes[2] = 4;
  assertThrows(
    () => s.countByMap(table, "k"),
    RangeError,
    '"k": the code in row 2',
  );
  codes[2] = 0;
  const long = new Float64Array(5000);
  assertThrows(
    () =>
      s.countBy(
        s.columns({ x: long }),
        (_, index) => void (index || detach(long)) as never,
      ),
    TypeError,
    '"x": its buffer is detached',
  );
  detach(x);
  for (
    const read of [
      () => s.summarize(table, s.sum("x")),
      () => [...table],
      () => table.column("x"),
    ]
  ) {
    assertThrows(read, TypeError, '"x": its buffer is detached');
  }
  list.pop();
  assertThrows(
    () => s.countBy(table, "list"),
    RangeError,
    '"list": its length has gone from 3 to 2',
  );
});

Deno.test("columns print as an aligned table, elided when large", () => {
  const table = s.columns({
    name: ["Ada", "two\nlines", null],
    n: [1.5, 100, null],
    at: [new Date(0), [1n, { a: 2 }], new Map([[1, 2]])],
  });
  assertEquals(`${table}`.split("\n"), [
    "name           n  at",
    "Ada          1.5  1970-01-01",
    "two\\nlines   100  [1, { a: 2 }]",
    "null        null  [[1, 2]]",
  ]);
  assertEquals(inspect(table), `Columns (3 × 3)\n${table}`);
  const lines = `${s.columns({ n: Int32Array.from(naturals(1e5)) })}`.split(
    "\n",
  );
  assertEquals([lines.length, lines[11], lines[21]], [22, "    …", "99999"]);
});

Deno.test("a promise in a key column is awaited, in a dictionary or a tuple too", async () => {
  const values = ["a", Promise.resolve("b")];
  const codes = Int32Array.of(0, 1, 0, 1, 1);
  const table = s.columns({ k: { codes, values }, n: [1, 1, 1, 1, 2] });
  const options = { batched: true } as const;
  const single = await s.countByMap(asyncOf([table]), "k", options);
  assertEquals([...single], [["a", 2], ["b", 3]]);
  const pairs = await s.countByMap(asyncOf([table]), ["n", "k"], options);
  assertEquals<unknown>([...pairs], [[[1, "a"], 2], [[1, "b"], 2], [
    [2, "b"],
    1,
  ]]);
});
