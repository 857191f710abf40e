// Arrow's decimals and timestamps, which a number may not hold exactly.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import * as f from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { fc } from "../_property.ts";
import { streamOf } from "../_sources.ts";
import { bytesOf, cellsOf, COUNTS, type Table, tablesOf } from "./_arrow.ts";

const { SECOND, MILLISECOND, MICROSECOND, NANOSECOND } = f.TimeUnit;
const MAY = Date.UTC(2024, 4);
const JUNE = Date.UTC(2024, 5);
const JUNE_NS = BigInt(JUNE) * 1_000_000n;
const READERS = [{ useDate: true }, { useBigIntTimestamp: true }];

Deno.test("decimals group, sum and bin as their values", () => {
  for (const type of [f.decimal128(10, 2), f.dictionary(f.decimal128(10, 2))]) {
    for (const table of tablesOf(bytesOf([150n, 150n, null, 225n], type))) {
      assertEquals([...s.countByMap(table, "x")], [[1.5, 2], [null, 1], [
        2.25,
        1,
      ]]);
      assertEquals(s.summarize(table, s.sum("x")), 5.25);
      assertEquals(
        s.summarize(table, s.sum(s.derive("x", (x: number) => 2 * x))),
        10.5,
      );
      assertEquals([...table.orderBy("x", { descending: true }).toRecord().x], [
        2.25,
        1.5,
        1.5,
        null,
      ]);
    }
    for (const table of tablesOf(bytesOf([136n], type))) {
      assertEquals([...s.countByMap(table, s.bin("x", { width: 0.01 }))], [[
        1.36,
        1,
      ]]);
    }
  }
});

Deno.test("a decimal of any width and scale is the number nearest to it", () => {
  const column = fc.constantFrom(
    32 as const,
    64 as const,
    128 as const,
    256 as const,
  ).chain((bits) => {
    const integer = fc.integer({ min: 1, max: bits - 1 }).chain((size) =>
      fc.bigInt(-(1n << BigInt(size)), (1n << BigInt(size)) - 1n)
    );
    const values = fc.array(fc.option(integer), {
      minLength: 2,
      maxLength: 40,
      size: "max",
    });
    return fc.tuple(
      fc.constant(bits),
      fc.oneof(fc.nat(23), fc.nat(80)),
      values,
    );
  });
  fc.assert(
    fc.property(column, ([bits, scale, values]) => {
      const bytes = bytesOf(values, f.decimal(9, scale, bits), 16);
      const expected = values.map((n) =>
        n === null ? null : Number(`${n}e-${scale}`)
      );
      for (const table of tablesOf(bytes)) {
        assertEquals(cellsOf(table), expected);
        assertEquals([...table.toRecord().x], expected);
      }
      assertEquals(
        cellsOf(
          s.columns(arrow.tableFromIPC(bytes).slice(1)) as unknown as Table,
        ),
        expected.slice(1),
      );
    }),
    { numRuns: 400 },
  );
});

Deno.test("a decimal at or next to a tie rounds as its text does", () => {
  for (const scale of [0, 1, 7, 18, 30]) {
    const values = [1n, 3n, 5n, 7n, -1n, -3n].flatMap((odd) => {
      const tie = ((odd < 0 ? -(2n ** 53n) : 2n ** 53n) + odd) *
        10n ** BigInt(scale);
      return [tie - 1n, tie, tie + 1n];
    });
    const [table] = tablesOf(bytesOf(values, f.decimal256(76, scale)));
    assertEquals(cellsOf(table), values.map((n) => Number(`${n}e-${scale}`)));
  }
});

Deno.test("a negative scale multiplies, and a typed table's decimals are numbers", () => {
  const type = new arrow.Decimal(-3, 10);
  const x = arrow.makeVector(
    arrow.makeData({ type, data: Uint32Array.of(12, 0, 0, 0) }),
  );
  const table = s.columns(new arrow.Table({ x }));
  const total: number = s.summarize(table, s.sum("x"));
  const words: Uint32Array | null = table.at(0)!.x;
  const released: s.Columns<{ x: Uint32Array | null }> = table;
  assertEquals(
    table.filter(s.derive("x", (x) => x > 1)).length,
    released.length,
  );
  assertEquals([total, [...words!]], [12_000, [12, 0, 0, 0]]);
});

Deno.test("decimal keys that share only their lowest word stay apart", () => {
  const values = [5n, 5n + 2n ** 32n, 5n - 2n ** 32n, 5n + 2n ** 64n, 5n];
  for (const table of tablesOf(bytesOf(values, f.decimal128(38, 0)))) {
    assertEquals([...s.countByMap(table, "x").values()], [2, 1, 1, 1]);
  }
});

Deno.test("unscaled integers that flechette was asked for stay as they are", () => {
  const unscaled = (values: unknown[], type: f.DataType) =>
    tablesOf(bytesOf(values, type), { useDecimalInt: true })[2];
  assertEquals(cellsOf(unscaled([150n], f.decimal32(9, 2))), [150]);
  const wide = [10n ** 30n, 10n ** 30n + 1n];
  assertEquals([
    ...s.countByMap(unscaled(wide, f.decimal128(38, 2)), "x").keys(),
  ], wide);
});

/** Two values that share a number, a third that does not, and the remedy. */
const COLLISIONS: Record<string, [f.DataType, unknown[], string]> = {
  decimals: [f.decimal128(38, 2), [
    10n ** 30n,
    10n ** 30n + 1n,
    10n ** 31n + 1n,
  ], "useDecimalInt"],
  timestamps: [f.timestamp(NANOSECOND), [
    JUNE_NS + 1n,
    JUNE_NS + 2n,
    JUNE_NS + 999n,
  ], '{ timestamps: "bigint" }'],
};
for (const [name, [type, values, remedy]] of Object.entries(COLLISIONS)) {
  COLLISIONS[`${name} in a dictionary`] = [f.dictionary(type), values, remedy];
  COLLISIONS[`${name} in lists of structs`] = [
    f.list(f.struct({ a: type })),
    values.map((a) => [{ a }]),
    remedy,
  ];
}

for (
  const [name, [type, [one, near, far], remedy]] of Object.entries(COLLISIONS)
) {
  Deno.test(`${name} that share a number are refused as keys, in any batches`, async () => {
    for (const library of [0, 1]) {
      const table = (...values: unknown[]) =>
        tablesOf(bytesOf(values, type))[library];
      for (const [way, count] of Object.entries(COUNTS)) {
        assertEquals([way, await count([table(one, far), table(one)])], [
          way,
          2,
        ]);
        for (
          const batches of [[table(one, far, near)], [
            table(one, far),
            table(near),
          ]]
        ) {
          await assertRejects(
            async () => await count(batches),
            RangeError,
            remedy,
          );
        }
      }
      assertEquals(cellsOf(table(one, near)).length, 2);
      assertEquals(
        [...s.countByMap(table(one, far), "x").keys()],
        cellsOf(table(one, far)),
      );
    }
  });
}

Deno.test("a value that collides leaves no trace, and one that is filtered out is not seen", () => {
  const [type, [one, near, far]] = COLLISIONS.decimals;
  const table = (...values: unknown[]) => tablesOf(bytesOf(values, type))[0];
  const spec = { all: s.mostCommon(9, "n"), distinct: s.countDistinct("x") };
  const aggregator = new s.Aggregator("n", spec);
  assertThrows(
    () => aggregator.addAll(table(one, near, far)),
    RangeError,
    '"x"',
  );
  assertEquals(aggregator.get(1), { all: [[1, 1]], distinct: 1 });
  const where = (_: unknown, index: number) => index > 0;
  assertEquals([
    ...s.countByMap(table(one, near, near), "x", { where }).values(),
  ], [2]);
});

Deno.test("equal decimals of different scales are one key", () => {
  const batches = [0, 3].map((scale) =>
    tablesOf(
      bytesOf(
        [(10n ** 20n + 1n) * 10n ** BigInt(scale)],
        f.decimal128(38, scale),
      ),
    )[0]
  );
  assertEquals([...s.countByMap(batches, "x", { batched: true })], [[1e20, 2]]);
});

Deno.test("normalizeKey is given the number of a fine timestamp, and may merge those that differ", () => {
  const [table] = tablesOf(
    bytesOf([JUNE_NS + 1n, JUNE_NS + 5000n], f.timestamp(NANOSECOND)),
  );
  assertEquals([...s.countByMap(table, "x", { normalizeKey: Math.floor })], [[
    JUNE,
    2,
  ]]);
});

Deno.test("a timestamp is its library's number, but never in the next millisecond", () => {
  const nearEdge = fc.tuple(
    fc.bigInt(-(2n ** 43n), 2n ** 43n),
    fc.bigInt(-300n, 300n),
  )
    .map(([ms, ns]) => ms * 1_000_000n + ns);
  const counts = fc.array(
    fc.oneof(nearEdge, fc.bigInt(-(2n ** 62n), 2n ** 62n)),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(
      counts,
      fc.constantFrom(MICROSECOND, NANOSECOND),
      (counts, unit) => {
        const perMs = unit === MICROSECOND ? 1000n : 1_000_000n;
        if (unit === MICROSECOND) {
          counts = counts.map((n) => n / 2n);
        }
        for (const table of tablesOf(bytesOf(counts, f.timestamp(unit)))) {
          const library = table.column("x");
          cellsOf(table).forEach((time, row) => {
            const n = counts[row];
            const whole = Number(n / perMs - (n % perMs < 0 ? 1n : 0n));
            assertEquals(Math.floor(time), whole);
            assert(time === library[row] || library[row] === whole + 1);
          });
        }
      },
    ),
  );
});

Deno.test("a timestamp falls in its true period and window, whatever its unit and reader", async () => {
  const units = [[SECOND, 1n], [MILLISECOND, 10n ** 3n], [
    MICROSECOND,
    10n ** 6n,
  ], [NANOSECOND, 10n ** 9n]] as const;
  for (
    const [before, edge] of [[MAY, JUNE], [
      Date.UTC(1960, 4),
      Date.UTC(1960, 5),
    ]]
  ) {
    for (const [unit, perSecond] of units) {
      const count = BigInt(edge / 1000) * perSecond;
      for (
        const type of [
          f.timestamp(unit, "Asia/Tokyo"),
          f.dictionary(f.timestamp(unit)),
        ]
      ) {
        const bytes = bytesOf([count - 1n, count, count + 1n], type);
        const exact = s.columns(arrow.tableFromIPC(bytes), {
          timestamps: "bigint",
        }) as unknown as Table;
        for (
          const table of [
            ...tablesOf(bytes, ...READERS),
            exact,
            exact.orderBy("n"),
          ]
        ) {
          for (const epoch of [undefined, "us"] as const) {
            const month = s.period("x", "month", { epoch });
            assertEquals([...s.countByMap(table, month)], [[
              new Date(before),
              1,
            ], [new Date(edge), 2]]);
            assertEquals(s.summarize(table, s.collect(month)).map(Number), [
              before,
              edge,
              edge,
            ]);
          }
          for (const size of ["month", 60_000] as const) {
            const options = {
              time: "x",
              size: size as number,
              batched: true,
            } as const;
            const windows = await Array.fromAsync(
              streamOf([table]).pipeThrough(
                new s.WindowStream("n", s.count(), options),
              ),
            );
            assertEquals(windows.map(({ value }) => value), [1, 2]);
            assertEquals(windows[1].start, edge);
          }
        }
      }
    }
  }
});

Deno.test("a date column has its own unit, whatever epoch says", () => {
  for (const type of [f.dateDay(), f.dateMillisecond()]) {
    for (const table of tablesOf(bytesOf([JUNE], type), ...READERS)) {
      assertEquals([
        ...s.countByMap(table, s.period("x", "day", { epoch: "s" })),
      ], [[new Date(JUNE), 1]]);
    }
  }
});

Deno.test("timestamps that share a Date are refused as keys, and bigints lose nothing", () => {
  const counts = [JUNE_NS / 1000n, JUNE_NS / 1000n + 1n];
  const bytes = bytesOf([...counts, null], f.timestamp(MICROSECOND));
  const [numbers, , dates] = tablesOf(bytes, { useDate: true });
  assertEquals(s.summarize(numbers, s.countDistinct("x")), 2);
  assertEquals(cellsOf(dates), [new Date(JUNE), new Date(JUNE), null]);
  assertThrows(() => s.countByMap(dates, "x"), RangeError, "timestamps");
  for (
    const table of [
      arrow.tableFromIPC(bytes),
      f.tableFromIPC(bytes, { useDate: true }),
    ]
  ) {
    const exact = s.columns(table, {
      timestamps: "bigint",
    }) as unknown as Table;
    assertEquals([...s.countByMap(exact, "x").keys()], [...counts, null]);
    assertEquals([...exact.column("x")], [...counts, null]);
  }
});

Deno.test("a Date of a timestamp before 1970 is rounded down", () => {
  const bytes = bytesOf([-1n], f.timestamp(MICROSECOND));
  assertEquals(cellsOf(tablesOf(bytes, { useDate: true })[2]), [new Date(-1)]);
});

Deno.test("neighbouring decimals are two keys or a refusal, at every size", () => {
  for (let bits = 49n; bits < 56n; bits++) {
    const values = Array.from(
      { length: 50 },
      (_, n) => 2n ** bits * 7n / 4n + BigInt(n),
    );
    const [table] = tablesOf(bytesOf(values, f.decimal128(38, 2)));
    const count = () => s.countByMap(table, "x").size;
    if (new Set(cellsOf(table)).size === 50) assertEquals(count(), 50);
    else assertThrows(count, RangeError, "two values that differ");
  }
});

Deno.test("the exact value of a refused item's key is forgotten", () => {
  const [type, [one, near]] = COLLISIONS.decimals;
  const table = (value: unknown, n: unknown) =>
    tablesOf(bytesOf([value], type))[0].with({ n: () => n as number });
  const aggregator = new s.Aggregator("x", s.sum("n"));
  assertThrows(() => aggregator.addAll(table(one, "text")), TypeError, "sum");
  assertEquals([...aggregator.addAll(table(near, 2)).result()], [[1e28, 2]]);
});

Deno.test("a column that apache-arrow padded with nulls keeps its values", () => {
  const type = new arrow.Decimal(2, 10);
  const x = arrow.makeData({ type, data: Uint32Array.of(150, 0, 0, 0) });
  const n = arrow.makeVector(Int8Array.of(1, 1, 1)).data[0];
  const table = s.columns(new arrow.RecordBatch({ x, n }));
  assertEquals(cellsOf(table as unknown as Table), [1.5, null, null]);
});

Deno.test("decimals whose buffer was detached after a sort are refused", () => {
  const bytes = bytesOf([1.5, 2.5], f.decimal(9, 2));
  for (const open of [arrow.tableFromIPC, f.tableFromIPC]) {
    const copy = bytes.slice();
    const sorted = (s.columns(open(copy)) as unknown as Table).orderBy("n");
    assertEquals(cellsOf(sorted), [1.5, 2.5]);
    structuredClone(copy.buffer, { transfer: [copy.buffer] });
    assertThrows(() => cellsOf(sorted), TypeError, "its buffer is detached");
  }
});
