import { assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import * as f from "@uwdata/flechette";
import * as arrow from "apache-arrow";

const DAY = 86_400_000;
const { SECOND, MILLISECOND, MICROSECOND, NANOSECOND } = f.TimeUnit;
const times = [0, 19_000 * DAY, null, -DAY, 0];
const words = ["b", "a", null, "b", "é"];
const numbers = [3, 0, null, 100, 3];

/** A column of each type: its values, and the type as flechette names it. */
const TYPES: Record<string, [unknown[], f.DataType]> = {
  int8: [numbers, f.int8()],
  uint32: [[2 ** 32 - 1, 0, null, 1, 1], f.uint32()],
  int64: [[-5n, 2n ** 40n, null, 0n, -5n], f.int64()],
  uint64: [[5n, 2n ** 40n, null, 0n, 5n], f.uint64()],
  float16: [[1.5, 0, null, -2, 1.5], f.float16()],
  float32: [[0.1, NaN, null, -0, 0.1], f.float32()],
  bool: [[true, false, null, true, true], f.bool()],
  utf8: [words, f.utf8()],
  dictionary: [words, f.dictionary(f.utf8(), f.int8())],
  numbersInDictionary: [numbers, f.dictionary(f.float64())],
  days: [times, f.dateDay()],
  dates: [times, f.dateMillisecond()],
  seconds: [times, f.timestamp(SECOND)],
  milliseconds: [times, f.timestamp(MILLISECOND)],
  microseconds: [times, f.timestamp(MICROSECOND)],
  nanoseconds: [times, f.timestamp(NANOSECOND)],
  time: [numbers, f.timeSecond()],
  decimal: [numbers, f.decimal(9, 2)],
  list: [[[1], [], null, [1], [2, 3]], f.list(f.int32())],
  struct: [
    [{ a: 1 }, { a: 2 }, null, { a: 1 }, { a: 3 }],
    f.struct({ a: f.int32() }),
  ],
  nothing: [[null, null, null, null, null], f.nullType()],
};

const bytes = f.tableToIPC(
  f.tableFromColumns(Object.fromEntries(
    Object.entries(TYPES).map(([name, [values, type]]) => [
      name,
      f.columnFromArray([...values, ...values, ...values], type, {
        maxBatchRows: 8,
      }),
    ]),
  )),
  {},
)!;

const theirs = arrow.tableFromIPC(bytes);
const TABLES = {
  "apache-arrow": theirs,
  "a slice of apache-arrow": theirs.slice(3, 13),
  "a RecordBatch": theirs.batches[1],
  "flechette": f.tableFromIPC(bytes),
  "flechette with options": f.tableFromIPC(bytes, {
    useBigInt: true,
    useDate: true,
    useDecimalInt: true,
  }),
  "flechette with bigint times": f.tableFromIPC(bytes, {
    useBigIntTimestamp: true,
  }),
};

/** Selected by name, these differ from what a library gives. Other files test that. */
const READ_BY_TYPE = ["decimal", "list", "struct"];

/** Lists and structs are new objects on each read, so they are compared as text. */
const comparable = (cell: unknown) =>
  typeof cell === "object" && cell && !(cell instanceof Date)
    ? JSON.stringify(cell)
    : cell;

for (const [kind, table] of Object.entries(TABLES)) {
  Deno.test(`a cell has the value that its library gives: ${kind}`, () => {
    const wrapped = s.columns(table) as s.Columns<Record<string, unknown>>;
    assertEquals(wrapped.names, Object.keys(TYPES));
    wrapped.names.forEach((name, position) => {
      const vector = table.getChildAt(position)!;
      const cells = Array.from(
        { length: table.numRows },
        (_, i) => vector.get(i),
      );
      const ways = [
        [...wrapped].map((row) => row[name]),
        [...wrapped.column(name)],
        [...s.columns({ alone: vector as never }).column("alone")],
      ];
      for (const read of ways) {
        assertEquals([name, read.map(comparable)], [
          name,
          cells.map(comparable),
        ]);
      }
      if (READ_BY_TYPE.includes(name)) return;
      assertEquals([name, s.summarize(wrapped, s.collect(name))], [
        name,
        cells,
      ]);
      const shares = (rows: s.Frequency<unknown>[]) =>
        rows.map(([key, count]) => [name, comparable(key), count]);
      assertEquals(
        shares(s.tabulateBy(wrapped, name)),
        shares(s.tabulate(cells)),
      );
    });
  });
}

Deno.test("an integer that flechette cannot give as a number is its error", () => {
  const table = s.columns(
    f.tableFromArrays({ n: BigInt64Array.of(1n, 2n ** 60n + 1n) }),
  );
  const aggregator = new s.Aggregator(() => 0, s.sum("n"));
  assertThrows(() => aggregator.addAll(table), Error, "BigInt exceeds");
  assertEquals([...aggregator.result()], [[0, 1]]);
});

Deno.test("a bad Arrow table is refused by name", () => {
  const n = Float64Array.of(1, 2);
  const table = arrow.tableFromArrays({ n }), wrapped = s.columns(table);
  structuredClone(n.buffer, { transfer: [n.buffer] });
  assertThrows(
    () => s.summarize(wrapped, s.sum("n")),
    TypeError,
    '"n": its buffer is detached',
  );
  assertThrows(
    () => s.columns(table),
    TypeError,
    '"n": its buffer is detached',
  );

  const k = arrow.vectorFromArray(["a", "b"]);
  k.data[0].values[1] = 2;
  assertThrows(
    () => s.columns(new arrow.Table({ k })),
    RangeError,
    '"k": the code in row 1',
  );
  const twice = f.tableFromArrays({ a: [1], b: [2] }).select(["a", "b"], [
    "a",
    "a",
  ]);
  const doubled = s.columns(twice);
  assertEquals(s.summarize(doubled, s.count()), 1);
  assertThrows(() => s.countBy(doubled, "a"), RangeError, 'two are named "a"');
  assertThrows(() => [...doubled], RangeError, 'two are named "a"');
});

Deno.test("a batch with no columns keeps its rows", () => {
  const type = new arrow.Struct([]);
  const batch = new arrow.RecordBatch(
    new arrow.Schema([]),
    arrow.makeData({ type, length: 9 }),
  );
  assertEquals(s.summarize(s.columns(batch), s.count()), 9);
});

Deno.test("a big-endian table is refused, as neither library swaps its bytes", () => {
  const table = f.tableFromArrays({ n: [1] });
  table.schema.endianness = f.Endianness.Big;
  assertThrows(() => s.columns(table), RangeError, "little-endian");
});

Deno.test("booleans are summed in bulk, in slices and with nulls", () => {
  for (const table of Object.values(TABLES)) {
    const wrapped = s.columns(table) as unknown as s.Columns<
      { bool: boolean | null }
    >;
    const spec = {
      sum: s.sum("bool"),
      mean: s.mean("bool"),
      min: s.min("bool"),
    };
    assertEquals(s.summarize(wrapped, spec), s.summarize([...wrapped], spec));
  }
});

Deno.test("only the values of a dictionary that are used are decoded, once each", () => {
  for (const size of [4, 1000]) {
    const values = Array.from({ length: size }, (_, n) => `v${n}`);
    const dictionary = arrow.vectorFromArray(values, new arrow.Utf8())
      .unmemoize();
    const { get } = dictionary, asked: number[] = [];
    dictionary.get = (code) => (asked.push(code), get(code));
    const type = new arrow.Dictionary(dictionary.type, new arrow.Int32());
    const k = arrow.makeVector(
      arrow.makeData({ type, dictionary, data: Int32Array.of(3, 1, 3) }),
    );
    const table = s.columns({ k });
    assertEquals(asked, []);
    assertEquals(s.summarize(table, s.collect("k")), ["v3", "v1", "v3"]);
    assertEquals(asked, [3, 1]);
  }
});

Deno.test("columns checks its options, and still serves as a callback of map", () => {
  assertEquals(
    theirs.batches.map(s.columns).map(
      ({ length }) => length,
    ),
    [8, 7],
  );
  assertThrows(
    () => s.columns(theirs, { timestamps: "ns" as never }),
    RangeError,
    'timestamps must be "bigint"',
  );
  assertThrows(
    () => s.columns(theirs, "bigint" as never),
    TypeError,
    "options",
  );
  assertThrows(
    () => s.columns(s.columns(theirs) as never, { timestamps: "bigint" }),
    TypeError,
    "needs the Arrow table",
  );
});
