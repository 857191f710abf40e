import { assert, assertEquals, assertThrows } from "@std/assert";
import * as sheaf from "@sheaf/sheaf";
import {
  collect,
  count,
  decodeState,
  encodeState,
  RecentAggregator,
  type RecentState,
  sum,
} from "@sheaf/sheaf";
import {
  comparable,
  everyAccumulator,
  type Row,
  rowAt,
} from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { batchesOf, naturals } from "../_sources.ts";

type Hit = { key: string; at: number; value: number; keep: boolean };

const hit = (key: string, at: number, value: unknown = 1) =>
  ({ key, at, value, keep: true }) as Hit;

/** An aggregator of the last 30 ms in slides of 10, on a clock that starts at 100. */
function recent<P extends sheaf.Spec<Hit>>(spec: P, options: object = {}) {
  const clock = { now: 100 };
  const make = () =>
    new RecentAggregator((hit: Hit) => hit.key, spec, {
      size: 30,
      slide: 10,
      time: "at",
      clock: () => clock.now,
      ...options,
    });
  return { clock, make, hits: make() };
}

const spec = {
  n: count(),
  sum: sum((hit: Hit) => hit.value),
  all: collect((hit: Hit) => hit.value),
  byValue: sheaf.grouped((hit: Hit) => hit.value, count()),
  own: {
    create: () => "",
    add: (text: string, hit: Hit) => `${text} ${hit.at}`,
    merge: (left: string, right: string) => left + right,
    result: (text: string) => text,
  },
};

const asColumns = (hits: Hit[]) =>
  sheaf.columns({
    key: hits.map(({ key }) => key),
    at: Float64Array.from(hits, ({ at }) => at),
    value: hits.map(({ value }) => value),
    keep: hits.map(({ keep }) => keep),
  });

Deno.test("results are those of the items in the span, through where, batches, restarts and merges", () => {
  const arrival = fc.record({
    key: fc.constantFrom("a", "A", "b", "c"),
    at: fc.integer({ min: -45, max: 10 }),
    value: fc.nat(4),
    keep: fc.constantFrom(true, true, false),
  });
  const step = fc.record({
    wait: fc.oneof(fc.nat(12), fc.nat(50)),
    arrivals: fc.array(arrival, { maxLength: 8 }),
    way: fc.constantFrom("add", "rows", "columns", "merge", "restart"),
  });
  const normalizers = fc.constantFrom(
    undefined,
    (key: string) => key.toLowerCase(),
  );
  fc.assert(
    fc.property(
      fc.array(step, { maxLength: 12 }),
      normalizers,
      (steps, normalizeKey) => {
        const made = recent(spec, { where: "keep", normalizeKey });
        const { clock, make } = made;
        let { hits } = made;
        const all: Hit[] = [];
        const slideOf = (time: number) => Math.floor(time / 10);
        for (const { wait, arrivals, way } of steps) {
          clock.now += wait;
          const items = arrivals.map((item) => ({
            ...item,
            at: clock.now + item.at,
          }));
          all.push(...items);
          if (way === "restart") {
            hits = make().merge(
              decodeState(encodeState(hits.state())),
            );
          }
          if (way === "add") items.forEach((item) => hits.add(item));
          else if (way === "merge") hits.merge(make().addAll(items).state());
          else hits.addAll(way === "columns" ? asColumns(items) : items);

          const age = ({ at }: Hit) => slideOf(clock.now) - slideOf(at);
          const inSpan = all.filter((item) =>
            item.keep && age(item) >= 0 && age(item) < 3
          )
            .sort((a, b) => age(b) - age(a));
          const expected = sheaf.aggregate(inSpan, (hit) => hit.key, spec, {
            normalizeKey,
          });
          assertEquals(comparable(hits.result()), comparable(expected));
          for (const key of ["a", "A", "b", "z"]) {
            assertEquals(hits.get(key), expected.get(key));
            assertEquals(hits.result().get(key), expected.get(key));
          }
          assertEquals(hits.state().count, all.length);
        }
      },
    ),
    { numRuns: 200 },
  );
});

Deno.test("without time, an item's time is the clock's, which is Date.now by default", () => {
  const realNow = Date.now;
  const words = new RecentAggregator((word: string) => word, count(), {
    size: 0.3,
    slide: 0.1,
  });
  try {
    const counts = [0, 0.1, 0.2, 0.3, 0.6].map((now) => {
      Date.now = () => now;
      return words.add("a").get("a");
    });
    assertEquals(counts, [1, 2, 3, 3, 1]);
  } finally {
    Date.now = realNow;
  }
});

Deno.test("an item up to a slide ahead waits for the clock, and one further is refused", () => {
  const { hits, clock } = recent(count());
  assertThrows(
    () => hits.addAll([hit("a", 110), hit("a", 111), hit("b", 100)]),
    RangeError,
    "item 1: its time must be at most one slide, 10 ms, past the clock, which shows 100",
  );
  assertEquals([hits.get("a"), hits.result().size], [undefined, 0]);
  clock.now = 110;
  assertEquals([...hits.result()], [["a", 1]]);
});

Deno.test("an item older than the span is ignored before its key or values are read", () => {
  const { hits } = recent(sum("value"), { maxGroups: 1 });
  hits.addAll([
    hit("a", 80),
    hit("b", 79, "bad"),
    hit("c", -1e300),
    hit("a", 81),
  ]);
  assertEquals([...hits.result()], [["a", 2]]);
});

Deno.test("a clock that is set back hides the later slides, and loses none", () => {
  const { hits, clock } = recent(count());
  hits.add(hit("a", 100));
  clock.now = 50;
  assertEquals(hits.add(hit("a", 50)).get("a"), 1);
  clock.now = 100;
  assertEquals(hits.state().slides.map(({ start }) => start), [100]);
});

Deno.test("a refused item leaves no trace, and those before it stay", () => {
  const { hits, make } = recent(spec, { maxGroups: 3 });
  const good = [hit("a", 90), hit("a", 100)];
  const rest = [
    hit("b", 100, "bad"),
    hit("c", 100),
    hit("b", 100),
    hit("a", 100),
    hit("d", 100),
  ];
  assertThrows(() => hits.addAll([...good, ...rest]), TypeError, "item 2");
  assertThrows(() => hits.add(hit("e", NaN)), RangeError, "item 2: its time");
  assertEquals(hits.state(), make().addAll(good).state());
  const more = [hit("x", 100, 2), hit("c", 100, 3)];
  assertEquals(
    hits.addAll(more).state(),
    make().addAll([...good, ...more]).state(),
  );
});

Deno.test("a new key whose item is refused leaves nothing for the next key", () => {
  const keys = {
    create: (): string[] => [],
    add: (list: string[], { key }: Hit) => (list.push(key), list),
    merge: (left: string[], right: string[]) => left.concat(right),
    result: (list: string[]) => [...list],
  };
  const strict = {
    ...keys,
    add: (list: string[], { key }: Hit) => (assert(key !== "bad"), list),
  };
  const { hits } = recent({ keys, strict });
  assertThrows(() => hits.add(hit("bad", 100)), Error);
  assertEquals(hits.add(hit("a", 100)).get("a")?.keys, ["a"]);
});

Deno.test("maxGroups bounds the keys of the whole span, and an expired key makes room", () => {
  const { hits, clock, make } = recent(count(), { maxGroups: 2 });
  hits.addAll([hit("a", 80), hit("b", 90), hit("b", 100)]);
  assertThrows(() => hits.add(hit("c", 100)), RangeError, "maxGroups is 2");
  const other = make().addAll([hit("b", 90), hit("c", 100)]).state();
  const before = hits.state();
  assertThrows(() => hits.merge(other), RangeError, "maxGroups is 2");
  assertEquals(hits.state(), before);
  clock.now = 110;
  assertEquals([...hits.merge(other).result()], [["b", 3], ["c", 1]]);
});

Deno.test("groups stay whole while thousands of tuple keys come and go around them", () => {
  let now = 0;
  const pairs = new RecentAggregator(
    ["a", "b"],
    count<{ a: string; b: number }>(),
    {
      size: 3,
      slide: 1,
      clock: () => now,
    },
  );
  for (const batch of batchesOf([...naturals(6000)], 200)) {
    now++;
    pairs.addAll(
      batch.map((n) => n % 2 ? { a: "once", b: n } : { a: "again", b: 0 }),
    );
    const slides = Math.min(now, 3);
    assertEquals([pairs.get(["again", 0]), pairs.result().size], [
      100 * slides,
      100 * slides + 1,
    ]);
  }
  assertEquals([pairs.get(["once", 5399]), pairs.get(["once", 5401])], [
    undefined,
    1,
  ]);
});

Deno.test("results and states share nothing with the aggregator", () => {
  const make = () =>
    new RecentAggregator((n: number) => [n], collect<number>(), {
      size: 1,
      slide: 1,
      clock: () => 0,
    });
  const state = make().add(1).state();
  const numbers = make().merge(state);
  for (const { keys, states } of [...state.slides, ...numbers.state().slides]) {
    (keys[0] as unknown as number[]).push(2);
    (states[0][0] as number[]).push(2);
  }
  for (const entry of numbers.result()) {
    entry.forEach((list) => (list as number[]).push(2));
  }
  numbers.get([1])!.push(2);
  assertEquals<unknown>([...numbers.result()], [[[1], [1]]]);
});

const everything = () =>
  new RecentAggregator((row: Row) => row.key, everyAccumulator, {
    size: 60,
    slide: 20,
    time: "n",
    clock: () => 75,
  });
const rows = Array.from(naturals(85), rowAt);

Deno.test("a state stored by an earlier release opens whole", () => {
  const text = Deno.readTextFileSync(
    new URL("../fixtures/recent_state_v1.txt", import.meta.url),
  );
  const state = decodeState<RecentState<Row["key"]>>(text);
  const opened = everything().merge(state);
  assertEquals(
    comparable(opened.result()),
    comparable(
      sheaf.aggregate(rows.slice(20, 80), (row) => row.key, everyAccumulator),
    ),
  );
  assertEquals(opened.state().count, 85);
  assertEquals(opened.state().slides.map(({ start }) => start), [
    20,
    40,
    60,
    80,
  ]);
  assertEquals(encodeState(state), text.trim());
});

Deno.test("a foreign or damaged state is refused, and changes nothing", () => {
  const { hits } = recent(sum("value"));
  const state = hits.addAll([hit("a", 90), hit("b", 100)]).state();
  const [first, second] = state.slides;
  const withSecond = (slide: unknown) => ({ ...state, slides: [first, slide] });
  const refused: [unknown, string][] = [
    [null, "RecentAggregator"],
    [new sheaf.Aggregator(String, sum()).state(), "RecentAggregator"],
    [{ ...state, version: 2 }, "version 1"],
    [{ ...state, spec: "count", slides: [] }, "the spec sum"],
    [{ ...state, count: -1 }, "a count"],
    [{ ...state, size: 20 }, "a size of 30"],
    [{ ...state, slide: 5 }, "a slide of 10"],
    [withSecond(first), "oldest first"],
    [withSecond(null), "the start"],
    [withSecond({ ...second, start: 101 }), "the start"],
    [withSecond({ ...second, start: 120 }), "past the clock"],
    [withSecond({ ...second, keys: [] }), "a state for each key"],
    [withSecond({ ...second, states: [[1]] }), "an intact sum"],
    [
      withSecond(
        recent(sum("value")).hits.add(hit("b", 100, 1n)).state().slides[0],
      ),
      "a number like those before it",
    ],
  ];
  for (const [bad, text] of refused) {
    assertThrows(() => hits.merge(bad as never), Error, text);
    assertEquals(hits.state(), state);
  }
  assertThrows(
    () => new sheaf.Aggregator(String, sum()).merge(state as never),
    TypeError,
    "Cannot merge",
  );
});

Deno.test("bad options and a bad clock are refused by name", () => {
  const refused: [object, ErrorConstructor, string][] = [
    [{ size: undefined }, TypeError, "size"],
    [{ slide: undefined }, TypeError, "slide"],
    [{ slide: 0 }, RangeError, "slide"],
    [{ slide: 7 }, RangeError, "a multiple of slide"],
    [{ slide: 90 }, RangeError, "a multiple of slide"],
    [{ slide: 0.001 }, RangeError, "at most 10000"],
    [{ clock: 5 }, TypeError, "clock"],
    [{ time: 5 }, TypeError, "a function or a name"],
    [{ clock: () => NaN }, RangeError, "clock must give a finite number"],
    [{ clock: () => new Date() }, TypeError, "clock must give a finite number"],
  ];
  for (const [options, type, text] of refused) {
    assertThrows(() => recent(count(), options).hits.get("a"), type, text);
  }
  assertThrows(
    () => recent(count()).hits.addAll(new ReadableStream() as never),
    TypeError,
    "a sync source",
  );
});

Deno.test("where may read the aggregator, but no callback may change it or see half an item", () => {
  const limited: RecentAggregator<Hit, string, sheaf.Spec<Hit>> =
    recent(count(), {
      where: ({ key }: Hit) => limited.get(key) !== 2,
    }).hits;
  for (const _ of naturals(5)) limited.add(hit("a", 100));
  assertEquals(limited.get("a"), 2);

  let meddle: () => unknown;
  const { hits } = recent(count(() => meddle()));
  for (
    meddle of [
      () => hits.add(hit("b", 100)),
      () => hits.get("a"),
      () => hits.state(),
    ]
  ) {
    assertThrows(() => hits.add(hit("a", 100)), TypeError, "own callbacks");
  }
  assert(hits.result().size === 0);
});

Deno.test("it works behind a Proxy, and infers its keys and results", () => {
  const hits = new Proxy(
    new RecentAggregator((hit: Hit) => hit.key, {
      total: sum("value"),
      top: sheaf.max((hit) => hit.at),
    }, {
      size: 1,
      slide: 1,
      clock: () => 5,
      time: (hit) => new Date(hit.at),
      where: (hit) => hit.keep,
      batched: true,
    }),
    {},
  );
  const result: { total: number; top: number | undefined } | undefined = hits
    .addAll([[hit("a", 5, 2)], [hit("a", 5, 3)]]).get("a");
  assertEquals(result, { total: 5, top: 5 });
  // @ts-expect-error: keys are strings.
  assertEquals(hits.get(1), undefined);
});
