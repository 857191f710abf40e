import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { fileURLToPath } from "node:url";
import {
  count,
  CountByStream,
  GroupByStream,
  SessionStream,
  type StreamState,
  WindowStream,
} from "@sheaf/sheaf";
import { settled } from "../_sources.ts";
import { type FakeClock, withFakeClock } from "./_clock.ts";

function test(name: string, body: (clock: FakeClock) => Promise<void>) {
  Deno.test(name, () => withFakeClock(body));
}

/** Reads a transform as fast as it emits. `take` gives what has come since. */
function tap<I, O>({ readable, writable }: TransformStream<I, O>) {
  const seen: O[] = [];
  const done = (async () => {
    for await (const chunk of readable) seen.push(chunk);
  })();
  return { writer: writable.getWriter(), take: () => seen.splice(0), done };
}

const windows = (options: object) =>
  new WindowStream((_: number) => 0, count(), {
    time: (at) => at,
    size: 100,
    ...options,
  });
const sessions = (options: object) =>
  new SessionStream((_: number) => 0, count(), {
    time: (at) => at,
    gap: 100,
    ...options,
  });
const span = (start: number, end: number, value: number) => ({
  start,
  end,
  key: 0,
  value,
});

test("idle closes each window when the clock has made up the rest of it", async (clock) => {
  const { writer, take } = tap(windows({ slide: 50, idle: 10, lateness: 5 }));
  await writer.write(70);
  await clock.tick(34);
  assertEquals(take(), []);
  await clock.tick(1);
  assertEquals(take(), [span(0, 100, 1)]);
  await clock.tick(49);
  assertEquals(take(), []);
  await clock.tick(1);
  assertEquals([take(), clock.timers], [[span(50, 150, 1)], 0]);
});

test("a wait shorter than idle moves nothing, and each item starts it anew", async (clock) => {
  const { writer, take } = tap(windows({ idle: 500 }));
  for (const time of [97, 98, 99]) {
    await writer.write(time);
    await clock.tick(499);
  }
  assertEquals(take(), []);
  await clock.tick(1);
  assertEquals(take(), [span(0, 100, 3)]);
});

test("what idleness has closed stays closed, and pauses do not add up", async (clock) => {
  const late: number[] = [];
  const { writer, take } = tap(
    sessions({ idle: 10, onLate: (at: number) => late.push(at) }),
  );
  for (const time of [0, 1, 2]) {
    await writer.write(time);
    await clock.tick(99);
  }
  assertEquals(take(), []);
  await clock.tick(1);
  await writer.write(2);
  assertEquals([take(), late], [[span(0, 102, 3)], [2]]);
});

test("empty batches do not keep a stream from being idle", async (clock) => {
  const { writer, take } = tap(
    windows({ idle: 50, batched: true }) as TransformStream,
  );
  await writer.write([90]);
  for (let n = 0; n < 5; n++) {
    await writer.write([]);
    await clock.tick(10);
  }
  assertEquals(take(), [span(0, 100, 1)]);
});

test("waiting for a slow reader, save or onLate is not idleness", async (clock) => {
  const gate = Promise.withResolvers<void>();
  const wait = () => gate.promise;
  const saving = tap(
    windows({ idle: 10, checkpoint: { every: 1, save: wait } }),
  );
  const diverting = tap(windows({ idle: 10, onLate: wait }));
  const unread = windows({ idle: 10 });
  const writer = unread.writable.getWriter();
  const writes = [
    saving.writer.write(150),
    ...[150, 0].map((at) => diverting.writer.write(at)),
    ...[0, 150, 160].map((at) => writer.write(at)),
  ];
  await clock.tick(1000);
  gate.resolve();
  writer.releaseLock();
  const reading = tap(unread);
  await Promise.allSettled(writes);
  await clock.tick(39);
  assertEquals([saving.take(), diverting.take(), reading.take()], [[], [], [
    span(0, 100, 1),
  ]]);
  await clock.tick(11);
  assertEquals([saving.take(), diverting.take(), reading.take()], [
    [span(100, 200, 1)],
    [span(100, 200, 1)],
    [span(100, 200, 2)],
  ]);
});

test("input and its end wait behind output that the clock made due", async (clock) => {
  for (const more of [[], [101]]) {
    const { readable, writable } = windows({ slide: 50, idle: 100 });
    const writer = writable.getWriter();
    await writer.write(0);
    await clock.tick(1000);
    const writes = [...more.map((at) => writer.write(at)), writer.close()];
    await settled();
    const starts = (await Array.fromAsync(readable)).map(({ start }) => start);
    assertEquals(starts, more.length ? [-50, 0, 50, 100] : [-50, 0]);
    await Promise.all(writes);
  }
});

test("a resumed stream closes its windows though no input comes", async (clock) => {
  let resume: unknown;
  const save = (state: StreamState) => resume = state;
  await tap(windows({ checkpoint: { every: 1, save } })).writer.write(60);
  const resumed = windows({ idle: 10, resume });
  await clock.tick(1000); // Nothing reads it yet.
  const { take } = tap(resumed);
  await clock.tick(39);
  assertEquals(take(), []);
  await clock.tick(1);
  assertEquals(take(), [span(0, 100, 1)]);
});

test("a wait of months does not overflow the timer", async (clock) => {
  const { writer, take } = tap(windows({ size: 1e10, idle: 1 }));
  await writer.write(0);
  await clock.tick(5);
  assertEquals(take(), []);
  clock.skip(1e10);
  await clock.tick(1);
  assertEquals(take(), [span(0, 1e10, 1)]);
});

test("an item too far past the clock does not move event time", async () => {
  for (const make of [windows, sessions]) {
    const early: number[] = [];
    const onEarly = (at: number) => early.push(at);
    const { writer, take, done } = tap(
      make({ maxAhead: 50, onEarly, batched: true }) as TransformStream,
    );
    await writer.write([1e6, 1e6 + 51, 9e9, 1e6 + 50, 1e6 + 1]);
    await Promise.all([writer.close(), done]);
    assertEquals([take().map(({ value }) => value), early], [[3], [
      1e6 + 51,
      9e9,
    ]]);

    const strict = tap(make({ maxAhead: 50 }));
    await strict.writer.write(1e6);
    strict.writer.write(9e9).catch(() => {});
    await assertRejects(
      () => strict.done,
      RangeError,
      "item 1: its time must be at most 50 ms past the clock",
    );
    assertEquals(strict.take(), []);
  }
});

test("emit.interval gives the groups that changed, at most that often", async (clock) => {
  const { writer, take, done } = tap(
    new CountByStream((s: string) => s, { emit: { interval: 100 } }),
  );
  for (const letter of "aba") {
    await writer.write(letter);
    await clock.tick(33);
  }
  assertEquals(take(), []);
  await clock.tick(1);
  assertEquals([take(), clock.timers], [[["a", 2], ["b", 1]], 0]);
  await writer.write("b");
  await clock.tick(99);
  assertEquals(take(), []);
  await clock.tick(1);
  assertEquals(take(), [["b", 2]]);
  await Promise.all([writer.write("c"), writer.close(), done]);
  assertEquals(take(), [["c", 1]]);
});

test("emit.interval keeps time when the source leaves timers no turn", async (clock) => {
  const { writer, take } = tap(
    new GroupByStream((_: number) => 0, { emit: { interval: 100 } }),
  );
  for (const n of [1, 2, 3]) {
    await writer.write(n);
    clock.skip(60);
  }
  await settled();
  assertEquals(take(), [[0, [1, 2]]]);
});

test("no timer outlives a stream that has ended, failed or been cancelled", async (clock) => {
  const key = (n: number) => n || Promise.reject(new Error("boom"));
  const makers = [
    (signal: AbortSignal) =>
      new WindowStream(key, count(), {
        time: Number,
        size: 9,
        idle: 9,
        signal,
      }),
    (signal: AbortSignal) =>
      new SessionStream(key, count(), {
        time: Number,
        gap: 9,
        idle: 9,
        signal,
      }),
    (signal: AbortSignal) =>
      new CountByStream(key, { emit: { interval: 9 }, signal }),
  ];
  for (const make of makers) {
    for (const ending of ["close", "abort", "cancel", "signal", "error"]) {
      const control = new AbortController();
      const { readable, writable } = make(control.signal) as TransformStream;
      const writer = writable.getWriter();
      await writer.write(1);
      assertEquals(clock.timers, 1);
      if (ending === "close") await writer.close();
      if (ending === "abort") await writer.abort();
      if (ending === "cancel") await readable.cancel();
      if (ending === "signal") control.abort();
      if (ending === "error") await writer.write(0).catch(() => {});
      await Array.fromAsync(readable).catch(() => {});
      assertEquals(clock.timers, 0, ending);
    }
  }
});

Deno.test("a bad emit.interval is refused by the constructor", () => {
  const make = (emit: unknown) => () =>
    new CountByStream(String, { emit: emit as never });
  assertThrows(make({ interval: 0 }), RangeError, "emit.interval");
  assertThrows(make({ interval: "1s" }), TypeError, "emit.interval");
  assertThrows(
    make({ interval: 1, every: 1 }),
    TypeError,
    "or else { interval }",
  );
});

Deno.test("a process exits by itself once its streams have ended", async () => {
  const { code, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", fileURLToPath(new URL("_exits.ts", import.meta.url))],
    signal: AbortSignal.timeout(30_000),
  }).output();
  assertEquals([code, new TextDecoder().decode(stdout)], [0, "ended\n"]);
});
