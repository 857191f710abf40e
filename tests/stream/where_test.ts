import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as sheaf from "@sheaf/sheaf";
import { columns, count, derive, type StreamState, sum } from "@sheaf/sheaf";
import * as flechette from "@uwdata/flechette";
import { fc } from "../_property.ts";
import { batchesOf, streamOf } from "../_sources.ts";
import { type Event, events } from "./_models.ts";

type Flagged = Event & { keep: boolean | null };
type Stream = TransformStream & { suspend?(): Promise<StreamState> };

const merged = {
  n: count(),
  sum: sum("value"),
  twice: sum(derive("value", (n: number) => 2 * n)),
};
const ordered = {
  ...merged,
  all: sheaf.collect("value"),
  top: sheaf.maxBy("value"),
};
const { AggregateStream, CountByStream, SessionStream, WindowStream } = sheaf;
const timed = (settings: object) => ({
  time: "time",
  lateness: 2,
  ...settings,
});
/** Each class, with its spec if it takes one, and its options. */
const transforms = [
  [sheaf.GroupByStream, [], {}],
  [sheaf.GroupByStream, [], { emit: "run" }],
  [sheaf.TabulateStream, [], {}],
  [CountByStream, [], { emit: { every: 3 } }],
  [AggregateStream, [ordered], {}],
  [AggregateStream, [ordered], { emit: "run" }],
  [WindowStream, [ordered], timed({ size: 5 })],
  [WindowStream, [ordered], timed({ size: 7, slide: 2, emit: { every: 4 } })],
  [WindowStream, [merged], timed({ size: 7, slide: 2, emit: { every: 4 } })],
  [SessionStream, [ordered], timed({ gap: 3 })],
] as unknown as [new (...args: unknown[]) => Stream, unknown[], object][];

const cellsOf = (rows: Flagged[]) => ({
  time: rows.map(({ time }) => time),
  key: rows.map(({ key }) => key),
  value: rows.map(({ value }) => value),
  keep: rows.map(({ keep }) => keep),
});
const types = {
  time: flechette.float64(),
  key: flechette.dictionary(flechette.utf8()),
  value: flechette.int32(),
  keep: flechette.bool(),
};
const forms = fc.constantFrom<(rows: Flagged[]) => unknown>(
  (rows) => rows,
  (rows) => columns(cellsOf(rows)),
  (rows) => columns(flechette.tableFromArrays(cellsOf(rows), { types })),
);
const predicates = fc.constantFrom<unknown>(
  "keep",
  (row: Flagged) => row.keep,
  derive("keep", (keep: boolean) => keep),
);
const keys = fc.constantFrom<unknown>(
  "key",
  ["key", "keep"],
  ({ key, time }: Flagged) => time % 3 ? key : Promise.resolve(key),
);
/** A row that is dropped has a time that would be an error, or make others late. */
const flagged = fc.tuple(events, fc.infiniteStream(fc.nat(5))).map((
  [events, picks],
) =>
  events.map((event): Flagged => {
    const pick = picks.next().value!;
    if (pick > 1) return { ...event, keep: true };
    return { ...event, time: pick ? NaN : 1e6, keep: pick ? null : false };
  })
);

Deno.test("where equals filtering first, for any batches and from any checkpoint", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...transforms),
      flagged,
      keys,
      predicates,
      forms,
      fc.integer({ min: 1, max: 20 }),
      fc.nat(50),
      async (
        [Transform, spec, settings],
        rows,
        key,
        where,
        form,
        size,
        stop,
      ) => {
        const late: unknown[] = [];
        const onLate = (row: unknown) => late.push(row);
        const make = (options: object) =>
          new Transform(key, ...spec, {
            ...settings,
            ..."time" in settings && { onLate },
            ...options,
            batched: true,
          });
        const kept = rows.filter(({ keep }) => keep);
        const output = await Array.fromAsync(
          streamOf([kept]).pipeThrough(make({})),
        );
        const expected = { output, late: late.splice(0) };

        let stream = make({ where });
        let before: unknown[] = [];
        if (stream.suspend) {
          const reading = Array.fromAsync(stream.readable);
          const writer = stream.writable.getWriter();
          const head = rows.slice(0, stop);
          for (const batch of batchesOf(head, size)) {
            await writer.write(form(batch));
          }
          const resume = await stream.suspend();
          assertEquals(resume.count, head.length);
          before = await reading;
          rows = rows.slice(stop);
          stream = make({ where, resume });
        }
        const after = streamOf(batchesOf(rows, size).map(form)).pipeThrough(
          stream,
        );
        assertEquals({
          output: [...before, ...await Array.fromAsync(after)],
          late,
        }, expected);
      },
    ),
    { numRuns: 800 },
  ));

const rows = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => ({ n, odd: n % 2 === 1 }));

Deno.test("dropped items still count in index, in errors and toward a checkpoint", async () => {
  const common = { where: "odd", time: "n", batched: true } as const;
  const indices = sheaf.collect((_: unknown, index) => index);
  const counts: number[] = [];
  const checkpoint = {
    every: 8,
    save: ({ count }: StreamState) => counts.push(count),
  };
  const output = await Array.fromAsync(
    streamOf([rows]).pipeThrough(
      new WindowStream("odd", indices, {
        ...common,
        size: 4,
        slide: 2,
        checkpoint,
      }),
    ),
  );
  assertEquals(output.map(({ value }) => value), [[1], [1, 3], [3, 5], [5, 7], [
    7,
  ]]);
  assertEquals(counts, [8]);

  type Row = typeof rows[number];
  const at5 = (bad: unknown) => ({ n }: Row) => (n === 5 ? bad : n) as number;
  const faults: [object, unknown][] = [
    [{ time: at5(NaN) }, count()],
    [{ time: at5(-9) }, count()],
    [{ time: at5(9e15), maxAhead: 0 }, count()],
    [{}, sum(at5("x"))],
  ];
  for (const settings of [{ size: 2 }, { size: 4, slide: 2 }, { gap: 1 }]) {
    const Stream = "gap" in settings ? SessionStream : WindowStream;
    for (const [fault, spec] of faults) {
      const options = { ...common, ...settings, ...fault } as never;
      const stream = new (Stream as typeof WindowStream)(
        String,
        spec as never,
        options,
      );
      await assertRejects(
        () =>
          Array.fromAsync(
            streamOf([rows]).pipeThrough(stream as TransformStream),
          ),
        Error,
        "item 5",
      );
    }
  }
});

Deno.test("where drops items before they are sent down a branch", async () => {
  const ns = async (branch: ReadableStream<{ n: number }>) =>
    (await Array.fromAsync(branch)).map(({ n }) => n);
  const sides = sheaf.partitionStream(streamOf(rows), ({ n }) => n < 4, {
    where: "odd",
  });
  assertEquals(await Promise.all(sides.map(ns)), [[1, 3], [5, 7]]);
  const branches = streamOf([rows]).pipeThrough(
    new sheaf.SplitStream("odd", { where: ({ n }) => n > 4, batched: true }),
  );
  const seen = [];
  for await (const [key, branch] of branches) {
    seen.push([key, await ns(branch)]);
  }
  assertEquals(seen, [[true, [5, 7]], [false, [6]]]);
});

Deno.test("where infers its items in each form, and a bad one is refused", async () => {
  const source = () => streamOf(rows);
  const timed = { time: "n", size: 9, gap: 9 } as const;
  const totals: (number | undefined)[][] = await Promise.all([
    Array.fromAsync(
      source().pipeThrough(
        new AggregateStream("odd", sum("n"), { where: "odd" }),
      ),
      ([, total]) => total,
    ),
    Array.fromAsync(
      source().pipeThrough(
        new CountByStream((row) => row.odd, { where: (row) => row.n > 6 }),
      ),
      ([, total]) => total,
    ),
    Array.fromAsync(
      source().pipeThrough(
        new WindowStream("odd", sum("n"), {
          ...timed,
          where: derive("n", (n) => n > 6),
        }),
      ),
      ({ value }) => value,
    ),
    Array.fromAsync(
      source().pipeThrough(
        new SessionStream("odd", sum("n"), {
          ...timed,
          where: (row) => row.odd,
        }),
      ),
      ({ value }) => value,
    ),
  ]);
  assertEquals(totals, [[16], [1], [7], [16]]);
  // @ts-expect-error: "n" is not a boolean field.
  void (() => source().pipeThrough(new CountByStream("odd", { where: "n" })));
  assertThrows(
    () => new CountByStream(String, { where: 1 as never }),
    TypeError,
    "where",
  );
});
