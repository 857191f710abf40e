import { assertEquals } from "@std/assert";
import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import * as sheaf from "@sheaf/sheaf";
import { columns, count } from "@sheaf/sheaf";
import { streamOf } from "../_sources.ts";

type Row = { at: number; place: { x: number } };

const JUNE = Date.UTC(2024, 5, 1);

/** Three times around the start of June, in each fine unit, by each reader. */
const batches = ([[2, 1000n], [3, 1_000_000n]] as const).flatMap(
  ([unit, perMs]) => {
    const data = BigInt64Array.of(-1n, 0n, 1n).map((n) =>
      n + BigInt(JUNE) * perMs
    );
    const table = new arrow.Table({
      at: arrow.makeVector(
        arrow.makeData({ type: new arrow.Timestamp(unit), data }),
      ),
      place: arrow.vectorFromArray([{ x: 1 }, { x: 1 }, { x: 1 }]),
    });
    const bytes = arrow.tableToIPC(table);
    const options = [{}, { useDate: true }, { useBigIntTimestamp: true }];
    return [
      table,
      ...options.map((given) => flechette.tableFromIPC(bytes, given)),
    ];
  },
).map((table) => columns(table as never) as unknown as sheaf.Columns<Row>);

Deno.test("an Arrow timestamp falls in its true window or session, whatever its unit", async () => {
  const timed = { time: "at", batched: true } as const;
  for (const batch of batches) {
    for (const size of [{ size: 1000 }, { size: "month" }] as const) {
      const [before, after] = await Array.fromAsync(
        streamOf([batch]).pipeThrough(
          new sheaf.WindowStream("place", count(), { ...timed, ...size }),
        ),
      );
      assertEquals([before.end, before.value, after.start, after.value], [
        JUNE,
        1,
        JUNE,
        2,
      ]);
    }
    const sessions = await Array.fromAsync(
      streamOf([batch]).pipeThrough(
        new sheaf.SessionStream("place", count(), { ...timed, gap: 5 }),
      ),
    );
    assertEquals(sessions.map(({ end, value }) => [Math.floor(end), value]), [[
      JUNE + 5,
      3,
    ]]);
  }
});

Deno.test("Arrow times and struct keys keep their slides through a stored state", () => {
  for (const batch of batches) {
    const make = () =>
      new sheaf.RecentAggregator<Row, Row["place"], sheaf.Spec<Row>>(
        "place",
        count(),
        {
          time: "at",
          size: 1000,
          slide: 1000,
          clock: () => JUNE,
        },
      );
    const text = sheaf.encodeState(make().addAll(batch).state());
    const recent = make().merge(sheaf.decodeState(text)).addAll(batch);
    assertEquals(recent.get({ x: 1 }), 4);
    assertEquals([recent.result().size, recent.result().get({ x: 1 })], [1, 4]);
  }
});

Deno.test("a window of struct keys resumes under the same key", async () => {
  const make = (resume?: sheaf.StreamState) =>
    new sheaf.WindowStream<
      sheaf.Columns<Row>,
      unknown,
      sheaf.Spec<Row>,
      true,
      Row,
      "place"
    >("place", count(), { time: "at", size: "year", batched: true, resume });
  for (const batch of batches) {
    const first = make();
    await first.writable.getWriter().write(batch);
    const resume = sheaf.decodeState<sheaf.StreamState>(
      sheaf.encodeState(await first.suspend()),
    );
    const output = await Array.fromAsync(
      streamOf([batch]).pipeThrough(make(resume)),
    );
    assertEquals(output.map(({ key, value }) => [{ ...key }, value]), [[{
      x: 1,
    }, 6]]);
  }
});
