import { assertEquals, assertThrows } from "@std/assert";
import * as sheaf from "@sheaf/sheaf";
import { count, type StreamState, WindowStream } from "@sheaf/sheaf";
import { fc } from "../_property.ts";
import { batchesOf, streamOf } from "../_sources.ts";
import stored from "../fixtures/stream_states_v1.json" with { type: "json" };
import { streams } from "./_checkpointed.ts";
import {
  earlyModel,
  type Event,
  events,
  gridOf,
  normalizeKey,
} from "./_models.ts";

const value = (event: Event) => event.value;
const specs = fc.constantFrom<sheaf.Spec<Event>>(
  { n: count(), sum: sheaf.sum(value), median: sheaf.median(value) },
  // A bigint among numbers ends the merging of slides.
  sheaf.max(({ value }: Event) => value === 7 ? 70n : value),
  sheaf.collect(value),
  {
    create: () => "",
    add: (text: string, event: Event) => `${text} ${event.time}`,
    merge: () => "Windows never call this",
    result: (text: string) => text,
  },
);

Deno.test("early results agree with a model, for any batches and from any checkpoint", () => {
  const small = fc.integer({ min: 1, max: 9 });
  const settings = fc.record({
    size: small,
    slide: fc.oneof(fc.constantFrom(undefined, 1, 2), small),
    lateness: fc.constantFrom(0, 2, 15, Infinity),
    emit: fc.record({ every: small }),
    normalizeKey: fc.constantFrom(undefined, normalizeKey),
  });
  return fc.assert(
    fc.asyncProperty(
      events,
      specs,
      settings,
      small,
      fc.nat(30),
      async (all, spec, settings, batch, stop) => {
        const events = all.slice(0, 30);
        const { size, slide = size, lateness, emit, normalizeKey } = settings;
        const make = (resume?: StreamState) =>
          new WindowStream((event: Event) => event.key, spec, {
            ...settings,
            time: "time",
            batched: true,
            onLate() {},
            resume,
          });
        const first = make();
        const before = Array.fromAsync(first.readable);
        const writer = first.writable.getWriter();
        for (
          const rows of batchesOf(events.slice(0, stop), batch)
        ) await writer.write(rows);
        const after = streamOf(batchesOf(events.slice(stop), batch))
          .pipeThrough(make(await first.suspend()));
        assertEquals(
          [...await before, ...await Array.fromAsync(after)],
          earlyModel(
            events,
            gridOf(size, slide, 0),
            lateness,
            spec,
            emit.every,
            normalizeKey,
          ),
        );
      },
    ),
    { numRuns: 300 },
  );
});

Deno.test("a checkpoint without early results resumes with them, for every open window", async () => {
  for (const name of ["tumbling", "sliding", "sliced", "calendar"] as const) {
    const resume = sheaf.decodeState<StreamState>(stored[name]);
    const late = [{ time: -99, key: "a", value: 0 }];
    const read = (emit?: object) =>
      Array.fromAsync(
        streamOf([late]).pipeThrough(streams[name]({ resume, emit } as never)),
      );
    const open = await read() as object[];
    assertEquals(
      await read({ every: 31 }),
      [false, true].flatMap((final) =>
        open.map((window) => ({ ...window, final }))
      ),
    );
  }
});

Deno.test("only a stream with emit has final, also in its type", async () => {
  const options = { time: (at: number) => at, size: 5 };
  const [early] = await Array.fromAsync(
    streamOf([1]).pipeThrough(
      new WindowStream((at) => at % 2, count(), {
        ...options,
        emit: { every: 1 },
      }),
    ),
  );
  const typed: [boolean, number] = [early.final, early.key];
  assertEquals(typed, [false, 1]);
  const [plain] = await Array.fromAsync(
    streamOf([1]).pipeThrough(new WindowStream(String, count(), options)),
  );
  // @ts-expect-error: there is no such field.
  assertEquals(plain.final, undefined);
});

Deno.test("a bad emit is refused by the constructor", () => {
  const refused: [unknown, ErrorConstructor, string][] = [
    ["run", TypeError, 'emit must be "end" or { every }'],
    [{ every: 1, interval: 1 }, TypeError, "or else"],
    [{ every: 0.5 }, RangeError, "emit.every"],
    [{ interval: -1 }, RangeError, "emit.interval"],
  ];
  for (const [emit, type, text] of refused) {
    const options = { time: Number, size: 5, emit } as never;
    assertThrows(() => new WindowStream(String, count(), options), type, text);
  }
});
