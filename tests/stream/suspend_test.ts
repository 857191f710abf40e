import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
} from "@std/assert";
import {
  AggregateStream,
  collect,
  count,
  CountByStream,
  decodeState,
  encodeState,
  type StreamState,
  WindowStream,
} from "@sheaf/sheaf";
import { fc } from "../_property.ts";
import {
  batchesOf,
  failure,
  naturals,
  settled,
  spyStream,
  streamOf,
} from "../_sources.ts";
import { type Row, streams } from "./_checkpointed.ts";
import { events } from "./_models.ts";

type Suspendable = TransformStream<Row[], unknown> & {
  suspend(): Promise<StreamState>;
};

const boom = new Error("boom");
const windows = (options: object = {}) =>
  new WindowStream((_: number) => 0, count(), {
    time: (n) => n,
    size: 10,
    ...options,
  });

for (const [name, make] of Object.entries(streams)) {
  Deno.test(`${name}: a stream suspended at any moment has just the writes that resolved, and resumes`, () =>
    fc.assert(
      fc.asyncProperty(events, fc.nat(60), async (rows, turns) => {
        const batches = batchesOf(rows, 4);
        const whole = await Array.fromAsync(
          streamOf(batches).pipeThrough(make({})),
        );
        const stream = make({}) as Suspendable;
        const before = Array.fromAsync(stream.readable);
        const writer = stream.writable.getWriter();
        const writes = Promise.allSettled(
          batches.map((batch) => writer.write(batch)),
        );
        for (const _ of naturals(turns)) await null;
        const state = await stream.suspend();
        const written = (await writes).filter(({ status }) =>
          status === "fulfilled"
        );
        assertEquals(
          state.count,
          batches.slice(0, written.length).flat().length,
        );
        const resume = decodeState<StreamState>(encodeState(state));
        const rest = streamOf([rows.slice(state.count)]).pipeThrough(
          make({ resume }),
        );
        assertEquals([...await before, ...await Array.fromAsync(rest)], whole);
      }),
      { numRuns: 25 },
    ));
}

Deno.test("suspend saves once the reader has handled the output, and then ends it", async () => {
  const log: unknown[] = [];
  let saved: StreamState | undefined;
  async function save(state: StreamState) {
    await settled();
    log.push("saved");
    saved = state;
  }
  const stream = windows({ checkpoint: { every: 99, save } });
  const { stream: source, log: sourceLog } = spyStream(naturals());
  let suspension: Promise<StreamState> | undefined;
  for await (const { end } of source.pipeThrough(stream)) {
    suspension ??= stream.suspend();
    await settled();
    log.push(end);
  }
  assertEquals(log, [10, "saved"]);
  assertStrictEquals(await suspension, saved);
  assertStrictEquals(await stream.suspend(), saved);
  assertEquals(saved!.groups.keys, [0]);
  assertEquals(sourceLog.cancelled.map(String), [
    "TypeError: Cannot write to a stream: it was suspended",
  ]);
});

Deno.test("suspend from a callback finishes the batch in hand, and a later write rejects", async () => {
  let suspension: Promise<StreamState> | undefined;
  const stream: CountByStream<number[], number, true, number> =
    new CountByStream(
      (n: number) => (suspension ??= stream.suspend(), n),
      { batched: true },
    );
  const writer = stream.writable.getWriter();
  await writer.write([1, 2, 1]);
  await assertRejects(() => writer.write([3]), TypeError, "suspended");
  assertEquals((await suspension!).groups, { keys: [1, 2], states: [[2, 1]] });
  assertEquals(await Array.fromAsync(stream.readable), []);
});

Deno.test("suspend rejects if the stream has ended or failed, or does so meanwhile", async () => {
  const ended = windows();
  await ended.writable.close();
  await assertRejects(() => ended.suspend(), TypeError, "its input has ended");

  const failed = windows();
  await failed.writable.abort(boom);
  assertStrictEquals(await failure(failed.suspend()), boom);

  // The window that item 10 closes is never read.
  const cancelled = windows();
  const writer = cancelled.writable.getWriter();
  const writes = Promise.allSettled([writer.write(0), writer.write(10)]);
  await settled();
  const suspension = failure(cancelled.suspend());
  await Promise.all([cancelled.readable.cancel(), writes]);
  assert((await suspension).message.endsWith("it was cancelled"));

  const unsaved = windows({
    checkpoint: { every: 9, save: () => Promise.reject(boom) },
  });
  assertStrictEquals(await failure(unsaved.suspend()), boom);
  assertStrictEquals(await failure(Array.fromAsync(unsaved.readable)), boom);
});

Deno.test("the state from suspend is a snapshot, with bytes too", async () => {
  const item = { key: "a", n: 1 };
  const save = (bytes: Uint8Array<ArrayBuffer>) =>
    void structuredClone(bytes, { transfer: [bytes.buffer] });
  const stream = new AggregateStream(
    (it: typeof item) => it.key,
    collect<typeof item>(),
    {
      checkpoint: { every: 100, format: "bytes", save },
    },
  );
  const output = Array.fromAsync(stream.readable);
  await stream.writable.getWriter().write(item);
  const state = await stream.suspend();
  item.n = 99;
  assertEquals([state.groups.states, await output], [
    [[[{ key: "a", n: 1 }]]],
    [],
  ]);
});
