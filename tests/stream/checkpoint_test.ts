import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as sheaf from "@sheaf/sheaf";
import {
  count,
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
import stored from "../fixtures/stream_states_v1.json" with { type: "json" };
import { type Make, type Row, rows, streams } from "./_checkpointed.ts";
import { events } from "./_models.ts";

const boom = new Error("boom");

/** The output, and each checkpoint with how much output had been stored by then. */
async function run(
  make: Make,
  batches: Row[][],
  every: number,
  resume?: StreamState,
) {
  const output: unknown[] = [];
  const checkpoints: [state: StreamState, read: number][] = [];
  const save = (state: StreamState) => checkpoints.push([state, output.length]);
  const stream = make({ checkpoint: { every, save }, resume });
  for await (const chunk of streamOf(batches).pipeThrough(stream)) {
    for (const _ of naturals(8)) await null; // Storing takes a while.
    output.push(chunk);
  }
  return { output, checkpoints };
}

for (const [name, make] of Object.entries(streams)) {
  Deno.test(`${name}: the output before any checkpoint, and that of a resumed stream, make the whole`, () => {
    const size = fc.integer({ min: 1, max: 6 });
    return fc.assert(
      fc.asyncProperty(
        events,
        size,
        size,
        size,
        async (events, batch, every, rebatch) => {
          // Sevenths round, so this also holds the order of merges to the last bit.
          const rows = events.map((row) => ({
            ...row,
            value: row.value && row.value / 7,
          }));
          const whole = await run(make, batchesOf(rows, batch), every);
          const step = Math.ceil(every / batch) * batch;
          assert(whole.checkpoints.length >= Math.floor(rows.length / step));
          for (const [state, read] of whole.checkpoints) {
            const rest = batchesOf(rows.slice(state.count), rebatch);
            const resumed = await run(
              make,
              rest,
              Infinity,
              decodeState(encodeState(state)),
            );
            assertEquals(
              [...whole.output.slice(0, read), ...resumed.output],
              whole.output,
            );
          }
        },
      ),
      { numRuns: 20 },
    );
  });

  Deno.test(`${name}: a state stored by an earlier release resumes, and is left as it was`, async () => {
    const text = stored[name as keyof typeof stored];
    const state = decodeState<StreamState>(text);
    const whole = await run(make, batchesOf(rows, 10), 30);
    const resumed = await run(make, [rows.slice(30)], Infinity, state);
    assert(state.groups.keys.length > 0);
    assertEquals(resumed.output, whole.output.slice(whole.checkpoints[0][1]));
    assertEquals(encodeState(state), text);
  });

  Deno.test(`${name}: a foreign or damaged state is refused`, () => {
    const refuses = (resume: unknown, text: string = "") =>
      assert(
        assertThrows(() => make({ resume: resume as StreamState }), Error, text)
          .message.startsWith("Cannot resume a stream: "),
      );
    for (const [other, text] of Object.entries(stored)) {
      if (other !== name) refuses(decodeState(text), "expected");
    }
    const text = stored[name as keyof typeof stored];
    const state = decodeState<StreamState>(text);
    refuses(null, "checkpoint.save");
    refuses(text, "checkpoint.save");
    refuses(new sheaf.Aggregator(String, count()).state(), "checkpoint.save");
    refuses({ ...state, version: 2 }, "expected version 1");
    refuses({ ...state, spec: "median" }, "expected the spec");
    for (const field of Object.keys(state)) {
      refuses({ ...state, [field]: undefined });
    }
    for (const [field, part] of Object.entries(state.progress)) {
      const damaged = [
        undefined,
        "x",
        Array.isArray(part) ? [...part, 0] : NaN,
      ];
      for (const bad of damaged) {
        refuses({ ...state, progress: { ...state.progress, [field]: bad } });
      }
    }
    const twice = <V>(list: V) =>
      Array.isArray(list) ? [...list, ...list] : list;
    const { keys, states } = state.groups;
    refuses({ ...state, groups: { keys: keys.slice(1), states } });
    refuses({
      ...state,
      groups: { keys: twice(keys), states: states.map(twice) },
      progress: Object.fromEntries(
        Object.entries(state.progress).map((
          [field, part],
        ) => [field, field === "kinds" ? part : twice(part)]),
      ),
    });
  });
}

const counter = (options: object) =>
  new WindowStream((n: number) => n % 2, count(), {
    time: (n) => n,
    size: 2,
    ...options,
  });

Deno.test("a state of other window settings is refused, with both named", async () => {
  let resume: unknown;
  const checkpoint = { every: 1, save: (state: unknown) => resume = state };
  await Array.fromAsync(streamOf([1]).pipeThrough(counter({ checkpoint })));
  counter({ resume, idle: 5, maxAhead: 5 });
  for (
    const other of [{ size: 3 }, { slide: 1 }, { offset: 1 }, { lateness: 1 }, {
      size: "day",
    }]
  ) {
    assertThrows(
      () => counter({ resume, ...other }),
      TypeError,
      "received one of windows(size 2, slide 2, offset 0, lateness 0)",
    );
  }
  assertThrows(
    () => new sheaf.Aggregator(String, count()).merge(resume as never),
    TypeError,
    "keys",
  );
});

Deno.test("save waits for the reader, and the input waits for save", async () => {
  const { stream, log } = spyStream(naturals());
  const saving = Promise.withResolvers<void>();
  const counts: number[] = [];
  const save = (
    state: StreamState,
  ) => (counts.push(state.count), saving.promise);
  const reader = stream.pipeThrough(counter({ checkpoint: { every: 3, save } }))
    .getReader();
  for (const _ of naturals(2)) {
    await reader.read();
    await settled();
    assertEquals(counts, []);
  }
  const next = reader.read();
  await settled();
  assertEquals([counts, log.pulled], [[3], 3]);
  saving.resolve();
  assertEquals((await next).value?.start, 2);
  await reader.cancel();
});

Deno.test("a save that fails errors the stream, and no open window is emitted", async () => {
  for (
    const save of [() => Promise.reject(boom), () => {
      throw boom;
    }]
  ) {
    const { stream, log } = spyStream([0, 2, 3]);
    const reader = stream.pipeThrough(
      counter({ checkpoint: { every: 2, save } }),
    ).getReader();
    assertEquals((await reader.read()).value?.end, 2);
    assertStrictEquals(await failure(reader.read()), boom);
    await settled();
    assertEquals(log.cancelled, [boom]);
  }
});

Deno.test("a state that a copy would change is refused, and not saved", async () => {
  const checkpoint = { every: 1, save: () => assert(false) };
  const url = new URL("https://example.com");
  for (
    const stream of [
      new sheaf.CountByStream(() => url, { checkpoint }),
      new sheaf.SessionStream(
        String,
        sheaf.first(() => new (class Point {})()),
        { time: Number, gap: 1, checkpoint },
      ),
    ]
  ) {
    const error = await failure(
      Array.fromAsync(streamOf([1]).pipeThrough(stream as TransformStream)),
    );
    assert(error.message.startsWith("Cannot copy a state"), error.message);
  }
});

Deno.test("keys that compare by value are saved, and found again", async () => {
  const key = (n: number) => ({ parity: n % 2 });
  const common = { normalizeKey: sheaf.byValue, time: Number };
  const makers = [
    ...["end", "run", { every: 9 }].map((emit) => (options: object) =>
      new sheaf.CountByStream(key, { ...common, ...options, emit } as never)
    ),
    ...[{}, { slide: 5 }].map((slide) => (options: object) =>
      new WindowStream(key, count(), {
        ...common,
        ...options,
        ...slide,
        size: 10,
      })
    ),
    (options: object) =>
      new sheaf.SessionStream(key, count(), { ...common, ...options, gap: 9 }),
  ] as unknown as Make[];
  const items = [1, 2, 4, 6, 7] as never[];
  for (const make of makers) {
    const whole = await run(make, items, 3);
    const [[state, read]] = whole.checkpoints;
    const resumed = await run(
      make,
      items.slice(3),
      9,
      decodeState(encodeState(state)),
    );
    assertEquals(resumed.output, whole.output.slice(read));
  }
});

Deno.test("calendar windows that were saved under other zone rules are refused", async () => {
  const daily = (timeZone: string, options: object) =>
    counter({ size: "day", timeZone, ...options });
  // A state of one zone under the name of another is one of other rules.
  async function resume(times: string[], saved: string, resumed: string) {
    const stream = daily(saved, { batched: true }) as ReturnType<
      typeof counter
    >;
    await stream.writable.getWriter().write(times.map(Date.parse) as never);
    const state = await stream.suspend();
    state.stream = state.stream.replace(
      saved.toLowerCase(),
      resumed.toLowerCase(),
    );
    return () => daily(resumed, { resume: state });
  }
  // Lagos has Berlin's winter time all year. Berlin left it on 31 March.
  const [lagos, berlin] = ["Africa/Lagos", "Europe/Berlin"];
  for (const time of ["2024-07-01T12:00Z", "2024-03-31T22:30Z"]) {
    assertThrows(
      await resume([time], lagos, berlin),
      RangeError,
      "time zone rules",
    );
    assertThrows(
      await resume([time], berlin, lagos),
      RangeError,
      "time zone rules",
    );
  }
  for (const times of [[], ["2024-01-01T12:00Z"], ["2024-03-31T12:00Z"]]) {
    assert((await resume(times, lagos, berlin))() instanceof WindowStream);
  }
});

Deno.test("a bad checkpoint option is refused by the constructor", () => {
  const save = () => {};
  assertThrows(
    () => counter({ checkpoint: save }),
    TypeError,
    "{ every, save }",
  );
  assertThrows(
    () => counter({ checkpoint: { every: 0, save } }),
    RangeError,
    "checkpoint.every",
  );
  assertThrows(
    () => counter({ checkpoint: { save } }),
    TypeError,
    "or { interval, save }",
  );
  for (const interval of [0, NaN, Infinity]) {
    assertThrows(
      () => counter({ checkpoint: { interval, save } }),
      RangeError,
      "checkpoint.interval",
    );
  }
  assertThrows(
    () => counter({ checkpoint: { every: 1 } }),
    TypeError,
    "checkpoint.save",
  );
  for (const checkpoint of [{ every: 1, save }, null]) {
    const options = { checkpoint } as never;
    for (
      const make of [
        () => new sheaf.GroupByStream(String, options),
        () => new sheaf.TabulateStream(String, options),
        () => new sheaf.SplitStream(String, options),
        () => sheaf.partitionStream(new ReadableStream(), Boolean, options),
      ]
    ) {
      assertThrows(make, TypeError, "neither checkpoint nor resume");
    }
  }
});
