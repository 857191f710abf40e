// The structures that decide when windows and sessions close.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { later } from "../../internal/instant.ts";
import { layoutFor } from "../../stream/time/layout.ts";
import { Schedule } from "../../stream/time/schedule.ts";
import { SortedList } from "../../stream/time/sorted_list.ts";
import { fc } from "../_property.ts";
import { naturals, streamOf } from "../_sources.ts";

Deno.test("a window closes exactly at its end plus lateness, however that rounds", () => {
  for (const size of [1 / 3, 0.7, 1000, "second"] as const) {
    const layout = layoutFor("test", { size });
    for (const lateness of [1 / 7, Math.PI * 1e3, 1e6 / 3]) {
      for (let n = layout.lastAt(-5000), k = 0; k < 200; k++) {
        const next = layout.after(n);
        const close = later(layout.endOf(n), lateness) as number;
        const justBefore = close - Math.abs(close) * 2 ** -52;
        const oldestAt = (now: number) => {
          const schedule = new Schedule(layout, lateness);
          schedule.advance(now);
          return schedule.oldest;
        };
        assertEquals([oldestAt(justBefore), oldestAt(close)], [n, next]);
        n = next;
      }
    }
  }
});

Deno.test("a SortedList of several chunks empties in any order", () => {
  const all = [...naturals(600)];
  const order = fc.shuffledSubarray(all, { minLength: all.length });
  const property = fc.property(order, order, (inserted, removed) => {
    const list = new SortedList<number>();
    for (const n of inserted) list.insert(n, (other) => other > n);
    const left = new Set(all);
    for (const n of removed) {
      list.remove((other) => other >= n);
      left.delete(n);
      const rest = [...left];
      assertEquals([list.first, list.last], [rest[0], rest.at(-1)]);
      assertEquals(list.find((other) => other > n), rest.find((m) => m > n));
    }
  });
  fc.assert(property, { numRuns: 3 });
});

Deno.test("a time to which the gap cannot be added is refused", async () => {
  const sessions = new s.SessionStream(() => 0, s.count(), {
    time: (time: number) => time,
    gap: 1e-6,
  });
  await assertRejects(
    () => Array.fromAsync(streamOf([1e15]).pipeThrough(sessions)),
    RangeError,
    "too large for a gap of 0.000001",
  );
});

Deno.test("a checkpoint with a session that is empty or over is refused", async () => {
  const options = { time: (time: number) => time, gap: 10 };
  const states: s.StreamState[] = [];
  const checkpoint = {
    every: 1,
    save: (state: s.StreamState) => void states.push(state),
  };
  const saving = new s.SessionStream(() => 0, s.count(), {
    ...options,
    checkpoint,
  });
  await Array.fromAsync(streamOf([100]).pipeThrough(saving));
  const [state] = states;
  const resumeWith = (start: number, end: number) => {
    const progress = { ...state.progress, starts: [start], ends: [end] };
    const resume = { ...state, progress };
    return new s.SessionStream(() => 0, s.count(), { ...options, resume });
  };
  const [session] = await Array.fromAsync(
    streamOf<number>([]).pipeThrough(resumeWith(100, 110)),
  );
  assertEquals(session, { start: 100, end: 110, key: 0, value: 1 });
  assertThrows(() => resumeWith(110, 110), TypeError, "an open session");
  assertThrows(() => resumeWith(90, 100), TypeError, "an open session");
});
