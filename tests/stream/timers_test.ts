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
  clock.skip(1e10 - 105);
  await clock.tick(100);
  assertEquals(take(), [span(0, 1e10, 1)]);
});

test("a step of the system clock moves neither event time nor a timer", async (clock) => {
  for (const step of [3_600_000, -3_600_000]) {
    const saved: StreamState[] = [];
    const save = (state: StreamState) => saved.push(state);
    const { writer, take } = tap(
      windows({ idle: 10, checkpoint: { interval: 20, save } }),
    );
    const running = tap(new CountByStream(String, { emit: { interval: 20 } }));
    for (const time of [0, 10]) {
      await Promise.all([writer.write(time), running.writer.write("a")]);
      clock.step(step);
      await clock.tick(9);
    }
    assertEquals([saved, running.take()], [[], []]);
    await clock.tick(2);
    assertEquals(saved.map(({ progress }) => progress.now), [10]);
    assertEquals(running.take(), [["a", 2]]);
    await clock.tick(78);
    assertEquals(take(), []);
    await clock.tick(1);
    assertEquals(take(), [span(0, 100, 2)]);
  }
});

test("input that queued up during a stall is read before time moves on", async (clock) => {
  // The window is due after 100 ms. A stall may begin and end anywhere near that.
  const stalls = [[0, 100], [0, 5000], [40, 60], [60, 50], [99, 5000]];
  for (const [before, stall] of stalls) {
    for (const opening of [[], [[]]]) {
      const { writer, take } = tap(
        windows({ idle: 10, batched: true }) as TransformStream,
      );
      await writer.write([0]);
      await clock.tick(before);
      clock.skip(stall);
      for (const empty of opening) await writer.write(empty);
      await clock.tick(8); // Timers run first, and the input takes a few turns.
      await writer.write([1]);
      await clock.tick(99);
      assertEquals(take(), [span(0, 100, 2)], `${before}, ${stall}`);
    }
  }
});

test("a stall counts for no more than the timer's delay", async (clock) => {
  const { writer, take } = tap(windows({ size: 200, slide: 100, idle: 10 }));
  await writer.write(0);
  clock.skip(3_600_000);
  await clock.tick(1051);
  assertEquals(take(), [span(-100, 100, 1)]);
  await writer.write(150);
  await clock.tick(50);
  assertEquals(take(), [span(0, 200, 2)]);
});

test("idle closes windows even if every timer is late", async (clock) => {
  const { writer, take } = tap(windows({ idle: 10 }));
  await writer.write(0);
  for (let turn = 0; turn < 20; turn++) {
    clock.skip(200);
    await clock.tick(1);
  }
  assertEquals(take(), [span(0, 100, 1)]);
});

Deno.test("a reader that blocks the thread loses no item of an ordered source", async () => {
  async function* times() {
    for (let time = 0; time < 90; time += 3) {
      await settled();
      yield time;
    }
  }
  const counts: number[] = [];
  const stream = windows({ size: 30, idle: 100 });
  for await (
    const { value } of ReadableStream.from(times()).pipeThrough(stream)
  ) {
    counts.push(value);
    for (let n = 0; n < 20; n++) await null; // The stream begins to wait.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  }
  assertEquals(counts, [10, 10, 10]);
});

test("checkpoint.interval saves that long after the first unsaved item", async (clock) => {
  const counts: number[] = [];
  const save = ({ count }: StreamState) => counts.push(count);
  const { writer } = tap(
    windows({ checkpoint: { interval: 50, every: 3, save } }),
  );
  await clock.tick(60);
  await writer.write(0);
  await clock.tick(30);
  await writer.write(1);
  await clock.tick(19);
  assertEquals(counts, []);
  await clock.tick(1);
  assertEquals([counts, clock.timers], [[2], 0]);
  for (const time of [2, 3, 4]) await writer.write(time);
  assertEquals([counts, clock.timers], [[2, 5], 0]);
  await writer.write(5);
  clock.skip(50); // A source may leave timers no turn.
  await writer.write(6);
  assertEquals(counts, [2, 5, 7]);
});

test("a save by the clock waits for the reader, and holds back the input", async (clock) => {
  const saving = Promise.withResolvers<void>();
  const log: string[] = [];
  const save = (
    { count }: StreamState,
  ) => (log.push(`save ${count}`), saving.promise);
  const { readable, writable } = windows({ checkpoint: { interval: 5, save } });
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  await Promise.all([writer.write(0), writer.write(100), reader.read()]);
  await clock.tick(9);
  writer.write(101).then(() => log.push("written"), () => {});
  await clock.tick(9);
  assertEquals(log, []);
  const next = reader.read();
  await clock.tick(9);
  assertEquals(log, ["save 2"]);
  saving.resolve();
  await clock.tick(5);
  assertEquals(log, ["save 2", "written", "save 3"]);
  await Promise.all([reader.cancel(), next]);
});

test("a save by the clock that fails errors both sides", async (clock) => {
  const save = () => Promise.reject(new Error("The disk is full"));
  const { writer, done } = tap(windows({ checkpoint: { interval: 5, save } }));
  const failed = assertRejects(() => done, Error, "disk");
  await writer.write(0);
  await clock.tick(5);
  await failed;
  await assertRejects(() => writer.write(1), Error, "disk");
});

test("emit.interval gives early results, and idle then the final ones", async (clock) => {
  const { writer, take } = tap(
    windows({ emit: { interval: 20 }, idle: 10 }) as TransformStream,
  );
  await writer.write(0);
  await clock.tick(19);
  await writer.write(1);
  assertEquals(take(), []);
  await clock.tick(1);
  assertEquals(take(), [{ ...span(0, 100, 2), final: false }]);
  await clock.tick(97);
  assertEquals(take(), []);
  await clock.tick(1);
  assertEquals([take(), clock.timers], [
    [{ ...span(0, 100, 2), final: true }],
    0,
  ]);
});

test("suspend emits what the clock has made due, and leaves no timer", async (clock) => {
  for (const [wait, due] of [[19, []], [20, [["a", 1]]]] as const) {
    const stream = new CountByStream((s: string) => s, {
      emit: { interval: 20 },
      checkpoint: { interval: 99, save() {} },
    });
    const { writer, take, done } = tap(stream);
    await writer.write("a");
    clock.skip(wait);
    const [{ progress }] = await Promise.all([stream.suspend(), done]);
    assertEquals<unknown>([take(), progress.changed, clock.timers], [due, [
      wait < 20,
    ], 0]);
  }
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

test("an interval past the longest timer does not end early", async (clock) => {
  const { writer, take, done } = tap(
    new CountByStream((n: number) => n, { emit: { interval: 2 ** 31 + 1000 } }),
  );
  await writer.write(7);
  await clock.tick(1);
  clock.skip(2 ** 31);
  await clock.tick(990);
  assertEquals(take(), []);
  await clock.tick(20);
  assertEquals(take(), [[7, 1]]);
  await writer.close();
  await done;
});

Deno.test("a misspelt field of checkpoint is refused", () => {
  const checkpoint = { every: 5, intervall: 100, save() {} };
  assertThrows(() => windows({ checkpoint }), TypeError, "intervall");
});
