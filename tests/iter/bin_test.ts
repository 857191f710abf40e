import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf/iter";
import { tableFromArrays } from "@uwdata/flechette";
import { fc } from "../_property.ts";
import { asyncOf, batchesOf, naturals } from "../_sources.ts";

function starts(options: s.BinOptions, ...values: s.Numeric[]) {
  return values.map(s.bin((value: s.Numeric) => value, options));
}

Deno.test("bin gives the start of the bin, which has its lower edge", () => {
  assertEquals(starts({ width: 10 }, 0, -0, 9.99, 10, -0.01, -10, 25n), [
    0,
    0,
    0,
    10,
    -10,
    -10,
    20,
  ]);
  assertEquals(starts({ width: 10, origin: 105 }, 4, 5, -5), [-5, 5, -5]);
  assertEquals(
    starts({ width: 0.1 }, 0.3, 0.1 + 0.2, 0.7, 0.29999999999999993, -0.3),
    [0.3, 0.3, 0.7, 0.2, -0.3],
  );
  assertEquals(
    starts({ width: 1 }, null, undefined, NaN, Infinity, -Infinity),
    [null, null, NaN, Infinity, -Infinity],
  );
  const second = 1_700_000_000n * 10n ** 9n;
  assertEquals(starts({ width: 1e9 }, second - 1n, second), [
    1_699_999_999e9,
    1_700_000_000e9,
  ]);
});

Deno.test("decimal bins are those of whole numbers, scaled", () => {
  const whole = fc.integer({ min: -1e6, max: 1e6 });
  const widths = fc.integer({ min: 1, max: 50 });
  fc.assert(
    fc.property(
      fc.array(whole),
      widths,
      whole,
      fc.nat(6),
      (values, width, origin, digits) => {
        const decimal = (n: number) => Number(`${n}e-${digits}`);
        const startOf = (n: number) =>
          origin + Math.floor((n - origin) / width) * width;
        const all = [...values, ...values.map(startOf)];
        assertEquals(
          starts(
            { width: decimal(width), origin: decimal(origin) },
            ...all.map(decimal),
          ),
          all.map(startOf).map(decimal),
        );
      },
    ),
  );
});

Deno.test("bin refuses bad settings when it is made, and bad values by index", () => {
  for (const width of [0, -1, NaN, Infinity]) {
    assertThrows(
      () => s.bin("x", { width }),
      RangeError,
      `above 0, received ${width}`,
    );
  }
  for (
    const options of [undefined, null, 10, {}, { width: "1" }, { width: 1n }]
  ) {
    assertThrows(
      () => s.bin("x", options as never),
      TypeError,
      "Cannot make bin",
    );
  }
  assertThrows(
    () => s.bin("x", { width: 1, origin: NaN }),
    RangeError,
    "origin",
  );
  assertThrows(() => s.bin(["x"] as never, { width: 1 }), TypeError, "a name");
  for (const value of ["1", new Date(1), true]) {
    assertThrows(
      () => starts({ width: 1 }, 1, value as never),
      TypeError,
      "bin item 1: expected a number",
    );
  }
  for (const value of [2 ** 53, -1e300, 10n ** 400n]) {
    assertThrows(() => starts({ width: 1 }, value), RangeError, "told apart");
  }
  assertThrows(
    () => starts({ width: 1, origin: 1e18 }, 1e18),
    RangeError,
    "told apart",
  );
});

/** The entries that `run` gives, or the error that it throws. */
function outcome(run: () => Iterable<unknown>): unknown {
  try {
    return [...run()];
  } catch (error) {
    return String(error);
  }
}

Deno.test("bin gives the same keys and errors on columns as on rows", () => {
  const usual = fc.integer({ min: -40, max: 40 }).map((n) => n / 10);
  const far = fc.constantFrom(
    NaN,
    Infinity,
    -0,
    2 ** 29,
    -(2 ** 31),
    2 ** 32,
    1e13,
    1e15,
  );
  const number = fc.oneof({ arbitrary: usual, weight: 5 }, far);
  const big = fc.tuple(fc.constantFrom(0n, 10n ** 18n), fc.bigInt(-3n, 3n)).map(
    ([a, b]) => a + b,
  );
  const odd = fc.constantFrom(null, undefined, 1n, new Date(1), "1");
  const list = <V>(cell: fc.Arbitrary<V>) =>
    fc.array(cell, { minLength: 1, maxLength: 30 });
  const column = fc.oneof(
    list(fc.oneof({ arbitrary: number, weight: 9 }, odd)),
    list(big),
    list(big).map((cells) => BigInt64Array.from(cells)),
    list(number).map((cells) => Float64Array.from(cells)),
    list(number).map((cells) => Float32Array.from(cells)),
    list(number).map((cells) => Int32Array.from(cells)),
    list(fc.option(number)).map((values) => ({
      codes: Uint8Array.from(values.keys()),
      values,
    })),
  );
  const settings = fc.record({
    width: fc.constantFrom(0.1, 1, 1 / 3, 1e9),
    origin: fc.constantFrom(0, 0.05, 1e13, 1e16),
  });
  type Table = s.Columns<{ x: s.Numeric }>;
  const tables = fc.oneof(
    {
      arbitrary: column.map((x) =>
        s.columns({ x } as never) as unknown as Table
      ),
      weight: 5,
    },
    list(fc.option(usual)).map((x) =>
      s.columns(
        tableFromArrays({ x: [0.5, ...x] }, { maxBatchRows: 8 }),
      ) as unknown as Table
    ),
  );
  fc.assert(
    fc.property(list(tables), settings, (tables, options) => {
      const batches = tables.slice(0, 3);
      const rows = batches.flatMap((table) => [...table]);
      const key = s.bin("x", options);
      const by = { x: "x", start: key } as const;
      const spec = { n: s.count() };
      const batched = { batched: true } as const;
      assertEquals(
        outcome(() => s.rollup(batches, by, spec, batched)),
        outcome(() => s.rollup(rows, by, spec)),
      );
      assertEquals(
        outcome(() => s.countByMap(batches, key, batched)),
        outcome(() => s.countByMap(rows, key)),
      );
    }),
    { numRuns: 400 },
  );
});

Deno.test("one bin serves many tables, in blocks and batches, and makes no rows", async () => {
  const x = [...naturals(6000)].map((n) => n * 7919 % 6000 / 10 - 300);
  const unread = new Proxy(x, {
    get(cells, name) {
      if (name === "0") reads++;
      return Reflect.get(cells, name);
    },
  });
  let reads = 0;
  const by = { start: s.bin("x", { width: 0.5 }) };
  const spec = { n: s.count() };
  const expected = [...naturals(1200)].map((n) => ({
    start: n / 2 - 300,
    n: 5,
  }));
  const table = s.columns({ x: Float64Array.from(x), unread });
  reads = 0;
  assertEquals([...s.rollup(table, by, spec, { sort: true })], expected);
  assertEquals(reads, 0);
  const batches = batchesOf(x, 2500).map((x) => s.columns({ x }));
  const options = { sort: true, batched: true } as const;
  assertEquals(
    [...await s.rollup(asyncOf(batches), by, spec, options)],
    expected,
  );
  const bad = s.columns({ x: [...x, "1" as never] });
  await assertRejects(
    () => s.rollup(asyncOf([...batches, bad]), by, spec, options),
    TypeError,
    "bin item 12000:",
  );
  assertThrows(
    () => s.rollup(table, by, spec, { maxGroups: 9 }),
    RangeError,
    "maxGroups is 9",
  );
});

Deno.test("bin is a value, a nested key and the value of another bin", () => {
  const table = s.columns({ x: Float64Array.of(1, 5, 7, 9) });
  const fours = s.bin("x", { width: 4 });
  assertEquals(fours({ x: 5 }), 4);
  assertThrows(() => fours({ x: "5" as never }), TypeError, "bin an item");
  assertEquals(s.summarize(table, s.mode(fours)), 4);
  assertEquals([...s.summarize(table, s.grouped(fours, s.count()))], [[0, 1], [
    4,
    2,
  ], [8, 1]]);
  assertEquals([...s.countByMap(table, s.bin(fours, { width: 5 }))], [[0, 3], [
    5,
    1,
  ]]);
  const misspelt = s.bin("y", { width: 1 });
  assertThrows(() => s.countByMap(table, misspelt as never), RangeError, '"x"');
});
