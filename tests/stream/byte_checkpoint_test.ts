import { assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { batchesOf, naturals, streamOf } from "../_sources.ts";
import { type Make, type Row, rows, streams } from "./_checkpointed.ts";

/** The output, and each checkpoint's arguments with the output before it. */
async function run(make: Make, rows: Row[], every: number, options = {}) {
  const { format, resume } = options as { format?: "bytes"; resume?: unknown };
  const output: unknown[] = [];
  const saves: { stored: Uint8Array; count: number; read: number }[] = [];
  const save = (stored: Uint8Array, count: number) =>
    saves.push({ stored, count, read: output.length });
  const stream = make({ checkpoint: { every, format, save }, resume } as never);
  const input = streamOf(batchesOf(rows, every));
  for await (const chunk of input.pipeThrough(stream)) output.push(chunk);
  return { output, saves };
}

for (const [name, make] of Object.entries(streams)) {
  Deno.test(`${name}: a checkpoint's bytes hold its plain state, and resume`, async () => {
    const plain = await run(make, rows, 10);
    const { output, saves } = await run(make, rows, 10, { format: "bytes" });
    assertEquals(saves.map(({ count }) => count), [10, 20, 30, 40, 50, 60]);
    assertEquals(
      saves.map(({ stored }) => s.encodeState(s.decodeState(stored))),
      plain.saves.map(({ stored }) => s.encodeState(stored)),
    );
    for (const { stored, count, read } of saves) {
      const resumed = await run(make, rows.slice(count), 7, { resume: stored });
      assertEquals(resumed.output, output.slice(read));
    }
  });
}

Deno.test("a checkpoint of several pages resumes", async () => {
  const many = [...naturals(18_000)]
    .map((n) => ({ time: 0, key: `k${n % 8193}`, value: n / 7 }));
  for (const make of [streams.end, streams.tumbling, streams.sessions]) {
    const { output, saves } = await run(make, many, 9000, { format: "bytes" });
    const resume = saves[0].stored;
    const resumed = await run(make, many.slice(9000), 9000, { resume });
    assertEquals(resumed.output, output);
  }
});

Deno.test("the stored bytes of a checkpoint resume", async () => {
  const path = new URL("../fixtures/checkpoint_bytes_v1.bin", import.meta.url);
  const resume = Deno.readFileSync(path);
  const { output, saves } = await run(streams.sliced, rows, 30);
  const resumed = await run(streams.sliced, rows.slice(30), 30, { resume });
  assertEquals(resumed.output, output.slice(saves[0].read));
});

Deno.test("bytes that are damaged or another's are refused", async () => {
  const { saves } = await run(streams.every, rows, 30, { format: "bytes" });
  const { stored } = saves[0];
  const aggregator = new s.Aggregator(String, s.count());
  const refuses = (make: Make, resume: Uint8Array, text: string) =>
    assertThrows(() => make({ resume } as never), TypeError, text);
  refuses(streams.every, stored.slice(0, -1), "damaged or cut short");
  refuses(streams.interval, stored, "received one of groups(every 7)");
  refuses(streams.every, aggregator.toBytes(), "checkpoint.save");
  assertThrows(() => aggregator.merge(stored), TypeError, "not of a stream");
  assertThrows(
    () =>
      new s.AggregateStream(String, s.sum(), {
        emit: { every: 7 },
        resume: stored,
      }),
    TypeError,
    "expected the spec sum",
  );
  const checkpoint = { every: 1, format: "binary", save() {} } as never;
  assertThrows(() => streams.end({ checkpoint }), TypeError, 'must be "bytes"');
});

Deno.test("suspend saves bytes, and gives the plain state", async () => {
  const saved: [Uint8Array<ArrayBuffer>, number][] = [];
  const stream = new s.CountByStream((word: string) => word[0], {
    checkpoint: {
      interval: 1e9,
      format: "bytes",
      save(bytes, count) {
        const moved = structuredClone(bytes, { transfer: [bytes.buffer] });
        saved.push([moved, count]);
      },
    },
  });
  const output = Array.fromAsync(stream.readable);
  const writer = stream.writable.getWriter();
  for (const word of ["ant", "ape"]) await writer.write(word);
  const state = await stream.suspend();
  assertEquals([await output, saved.length, saved[0][1]], [[], 1, 2]);
  assertEquals(state.groups, { keys: ["a"], states: [[2]] });
  assertEquals({ ...state }, s.decodeState<s.StreamState>(saved[0][0]));
});

Deno.test("the format gives save's parameters their types", async () => {
  const seen: number[] = [];
  const time = (n: number) => n;
  const transforms = [
    new s.CountByStream(time, {
      checkpoint: { every: 1, save: (state) => seen.push(state.count) },
    }),
    new s.WindowStream(time, s.count(), {
      time,
      size: 5,
      checkpoint: {
        every: 1,
        format: "bytes",
        save: (bytes) => seen.push(bytes[0]),
      },
    }),
    new s.SessionStream(time, s.count(), {
      time,
      gap: 5,
      checkpoint: {
        every: 1,
        format: "bytes",
        save: (_, count) => seen.push(count),
      },
    }),
  ];
  for (const transform of transforms) {
    await Array.fromAsync(streamOf([7]).pipeThrough<unknown>(transform));
  }
  assertEquals(seen, [1, 0x89, 1]);
  new s.CountByStream(time, {
    // @ts-expect-error: bytes are no plain state.
    checkpoint: { every: 1, format: "bytes", save: (_: s.StreamState) => {} },
  });
});
