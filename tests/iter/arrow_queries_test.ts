// Arrow's cells are what their types mean, whichever way a query reads them.
import { assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { streamOf } from "../_sources.ts";

const JUNE = BigInt(Date.UTC(2024, 5, 1));

function timestamps(type: arrow.DataType, ...values: bigint[]) {
  const data = arrow.makeData(
    { type, data: BigInt64Array.from(values) } as never,
  );
  return new arrow.Table({ at: arrow.makeVector(data as never) });
}

Deno.test("partition and its kin give a derive the number of a decimal", async () => {
  const prices = flechette.tableFromArrays({ price: [1.5, 2.25] }, {
    types: { price: flechette.decimal(10, 2) },
  });
  const table = s.columns(
    arrow.tableFromIPC(flechette.tableToIPC(prices, {})!),
  );
  const isDear = s.derive("price", (price: number) => price > 2);
  assertEquals(s.partition(table, isDear, { returns: "indices" }), [[1], [0]]);
  assertEquals(s.filterOut(table, isDear).length, 1);
  const sides = s.partitionStream(streamOf([table]), isDear, { batched: true });
  assertEquals(
    (await Promise.all(sides.map((side) => Array.fromAsync(side)))).map((
      { length },
    ) => length),
    [1, 1],
  );
});

Deno.test("orderBy refuses timestamps that share a number, and orders them as bigints", () => {
  const first = JUNE * 1_000_000n;
  const close = timestamps(
    new arrow.TimestampNanosecond(),
    first + 100n,
    first + 50n,
    first,
  );
  assertThrows(
    () => s.columns(close).orderBy("at"),
    RangeError,
    'timestamps: "bigint"',
  );
  assertEquals<unknown>(
    Array.from(
      s.columns(close, { timestamps: "bigint" }).orderBy("at").toRecord().at,
    ),
    [first, first + 50n, first + 100n],
  );
  const apart = timestamps(
    new arrow.TimestampNanosecond(),
    first + 2_000_000n,
    first + 1_000_000n,
  );
  assertEquals<unknown>(s.columns(apart).orderBy("at").toRecord().at, [
    Number(JUNE) + 1,
    Number(JUNE) + 2,
  ]);
});

Deno.test("period refuses microseconds that have lost their unit", () => {
  const table = s.columns(
    timestamps(new arrow.TimestampMicrosecond(), JUNE * 1000n),
    { timestamps: "bigint" },
  );
  const at = s.derive("at", (at: bigint) => at);
  assertThrows(
    () => s.countByMap(table, s.period(at, "month")),
    RangeError,
    "epoch",
  );
  assertThrows(
    () => s.countByMap(s.columns(table.toRecord()), s.period("at", "month")),
    RangeError,
    "epoch",
  );
  assertEquals(
    [...s.countByMap(table, s.period(at, "month", { epoch: "us" }))],
    [[new Date(Number(JUNE)), 1]],
  );
});
