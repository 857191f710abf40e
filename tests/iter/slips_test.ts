// Mistakes that would otherwise give a wrong answer in silence.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { streamOf } from "../_sources.ts";

// deno-lint-ignore no-explicit-any
const js = s as any;

const rows = [{ k: "a", delay: 1, at: 0 }, { k: "a", delay: 2, at: 1 }];

/** Each way to read the field `name`. */
const readers = (name: string): ((source: unknown) => unknown)[] => [
  (source) => js.summarize(source, js.sum(name)),
  (source) => js.groupBy(source, name),
  (source) => js.groupByProp(source, name),
  (source) => js.countByMap(source, [name, name]),
  (source) => js.countByMap(source, js.bin(name, { width: 1 })),
  (source) => js.summarize(source, js.sum(js.derive(name, Number))),
  (source) => js.summarize(source, js.count(), { where: name }),
  (source) => js.summarize(source, js.grouped(name, js.count())),
  (source) => new js.Aggregator(name, js.count()).addAll(source),
];

Deno.test("batches without batched: true are refused, whatever the name", async () => {
  const table = s.columns({ delay: [1], at: [1] });
  for (const batch of [rows, [], table, Float64Array.of(1)]) {
    for (const read of [...readers("delay"), ...readers("at")]) {
      assertThrows(() => read([batch]), TypeError, "batched: true");
    }
  }
  const aggregator = new js.Aggregator("k", s.count()).add(rows[0]);
  assertThrows(
    () => aggregator.add(rows),
    TypeError,
    'item 1: expected an item with "k" (for batches',
  );
  const counts = streamOf([rows]).pipeThrough(new js.CountByStream("k"));
  await assertRejects(
    () => Array.fromAsync(counts),
    TypeError,
    "batched: true",
  );
});

Deno.test("arrays are still items, by an index, their length or a field of their own", () => {
  assertEquals({ ...js.countBy([[1, 2], [1]], "1") }, { 2: 1, undefined: 1 });
  assertEquals(
    js.summarize([[1, 2], s.columns({ n: [1] })], s.sum("length")),
    3,
  );
  assertEquals({ ...js.countBy([/a/.exec("a")], "groups") }, { undefined: 1 });
});

Deno.test("a name that the first item has in another case, or padded, is refused", () => {
  const headers = {
    "delay": '"delay"',
    " Delay ": '" Delay "',
    "\ufeffDelay": '"\\ufeffDelay"',
    '\ufeff"Delay"': '"\\ufeff\\"Delay\\""',
  };
  for (const [header, shown] of Object.entries(headers)) {
    for (const read of readers("Delay")) {
      assertThrows(
        () => read([{ [header]: 1 }]),
        TypeError,
        `item 0: it has no "Delay", but it has ${shown}`,
      );
    }
  }
  const where = (row: { at: number }) => row.at > 0;
  assertThrows(
    () => js.summarize(rows, s.sum("Delay"), { where }),
    TypeError,
    "item 1: it has no",
  );
  assertThrows(
    () => js.summarize(rows, js.filtered(where, s.sum("Delay"))),
    TypeError,
    "item 1: it has no",
  );
});

Deno.test("a field that is merely absent is missing", () => {
  const total = (...rows: object[]) => js.summarize(rows, s.sum("delay"));
  assertEquals(total({ delays: 1 }, { delay: 2 }), 2);
  assertEquals(total({ delay: undefined, Delay: 1 }, { delay: 2 }), 2);
  assertEquals(total({ delay: 2 }, { Delay: 1 }), 2);
});

const time = { time: "at", size: 10 };
const grid = s.nd.zeros([2, 2]);

/** Every call that takes options, and one that it takes. */
const CALLS: [call: (options: object) => unknown, option: string][] = [
  ...[
    "groupBy",
    "groupByProp",
    "groupByMap",
    "countBy",
    "countByMap",
    "tabulateBy",
  ].map((
    name,
  ): typeof CALLS[0] => [(o) => js[name](rows, "k", o), "maxGroups"]),
  ...["aggregate", "rollup", "running"].map((
    name,
  ): typeof CALLS[0] => [
    (o) => js[name](rows, "k", { n: s.count() }, o),
    "normalizeKey",
  ]),
  ...["GroupByStream", "CountByStream", "SplitStream"].map((
    name,
  ): typeof CALLS[0] => [(o) => new js[name]("k", o), "batched"]),
  ...["Aggregator", "AggregateStream", "RunningStream"].map((
    name,
  ): typeof CALLS[0] => [(o) => new js[name]("k", s.count(), o), "maxGroups"]),
  [(o) => js.tabulate(rows, o), "normalizeKey"],
  [(o) => js.summarize(rows, s.count(), o), "where"],
  [(o) => js.partition(rows, Boolean, o), "returns"],
  [(o) => js.filterOut(rows, Boolean, o), "thisArg"],
  [(o) => js.partitionStream(streamOf([]), Boolean, o), "maxBuffered"],
  [(o) => new js.TabulateStream("k", o), "batched"],
  [(o) => new js.WindowStream("k", s.count(), { ...time, ...o }), "lateness"],
  [(o) => new js.WindowStream("k", s.count(), { ...time, ...o }), "timeZone"],
  [
    (o) => new js.SessionStream("k", s.count(), { ...time, gap: 1, ...o }),
    "onLate",
  ],
  [
    (o) =>
      new js.CountByStream("k", { checkpoint: { every: 1, save() {}, ...o } }),
    "interval",
  ],
  [
    (o) => new js.RecentAggregator("k", s.count(), { size: 2, slide: 1, ...o }),
    "clock",
  ],
  [(o) => new js.KeyMap([], o), "normalizeKey"],
  [(o) => js.toCombineFn(s.count(), o), "output"],
  [(o) => js.columns({}, o), "timestamps"],
  [(o) => js.columns({ n: [] }).orderBy("n", o), "descending"],
  [(o) => js.derive("k", Number, o), "keepMissing"],
  [(o) => js.bin("k", { width: 1, ...o }), "origin"],
  [(o) => js.period("k", "week", o), "weekStart"],
  [(o) => js.variance("k", o), "population"],
  [(o) => js.quantile(0.5, "k", o), "method"],
  [(o) => js.approxQuantile(0.5, "k", o), "relativeError"],
  [(o) => js.approxMostCommon(1, "k", o), "capacity"],
  [(o) => js.first("k", o), "skipMissing"],
  [(o) => js.mode("k", o), "normalizeKey"],
  [(o) => js.grouped("k", s.count(), o), "maxGroups"],
  [(o) => js.nd.crosstab(rows, "k", "at", undefined, o), "margins"],
  [(o) => js.nd.reduce(grid, s.sum(), o), "keepDims"],
  [(o) => js.nd.zeros([1], o), "readonly"],
  [(o) => js.nd.array([1], o), "flatten"],
  [(o) => js.nd.slice(grid, ":, :", o), "strict"],
  [(o) => js.nd.transpose(grid, o), "writable"],
];

Deno.test("a near spelling of an option is refused with the right one, and any other is ignored", () => {
  for (const [call, option] of CALLS) {
    const [a, b, c, ...rest] = option;
    const snake = option.replace(
      /[A-Z]/,
      (letter) => `_${letter.toLowerCase()}`,
    );
    const slips = [
      option.toUpperCase(),
      snake,
      `${option}s`,
      option.slice(0, -1),
      [a, c, b, ...rest].join(""),
      [a, "x", c, ...rest].join(""),
    ];
    for (const slip of slips.filter((slip) => slip !== option)) {
      assertThrows(
        () => call({ [slip]: true }),
        TypeError,
        `must be called ${option}, received the string "${slip}"`,
      );
      call({ [slip]: undefined });
    }
    call({
      colour: "red",
      constructor: 1,
      block: 1,
      type: 1,
      lock: 1,
      sortable: true,
    });
  }
  js.countBy(rows, "k", { maxGroups: 1, maxgroups: 0 });
});

Deno.test("an option that would change the answer is refused with what to write", () => {
  const cases: [() => unknown, string][] = [
    [
      () => js.aggregate(rows, "k", s.count(), { sort: true }),
      "no option sort (use rollup",
    ],
    [() => js.countBy(rows, "k", { normalizeKey: String }), "countByMap"],
    [() => js.countBy(rows, "k", { normalisekey: String }), "countByMap"],
    [
      () => js.filterOut(rows, Boolean, { returns: "indices" }),
      "use partition",
    ],
    [
      () => new js.WindowStream("k", s.count(), { ...time, step: 5 }),
      "pass slide",
    ],
    [
      () => new js.RecentAggregator("k", s.count(), { size: 2, step: 1 }),
      "must be called slide",
    ],
    [() => js.period("at", "day", { offset: 3600 }), "pass timeZone"],
    [() => js.variance("delay", { ddof: 0 }), "population: true"],
    [() => js.median("delay", { method: "lower" }), "use quantile"],
    [
      () => js.columns({ n: [] }).orderBy("n", { ascending: false }),
      "must be called descending",
    ],
    [() => js.nd.diagonal(grid, { offset: 1 }), "must be called k"],
  ];
  for (const [call, message] of cases) assertThrows(call, TypeError, message);
  js.aggregate(rows, "k", s.count(), { sort: false });
  js.filterOut(rows, Boolean, { returns: "values" });
});

Deno.test("where on any accumulator is refused, and an index in its place is not", () => {
  const forms = [["k"], [1, "k"], ["k", "at"], ["k", s.count()]];
  let accumulators = 0;
  for (
    const [name, make] of Object.entries<
      (...args: unknown[]) => { merge?: unknown }
    >(js)
  ) {
    const args = forms.find((args) => {
      try {
        return name !== "installArrayMethods" &&
          typeof make(...args).merge === "function";
      } catch {
        return false;
      }
    });
    if (!args) continue;
    accumulators++;
    assertThrows(
      () => make(...args, { where: "late" }),
      TypeError,
      `make ${name}: it has no option where (wrap it in filtered`,
    );
  }
  assertEquals(accumulators, 30);
  assertEquals(js.summarize(rows, { ...["delay", "at"].map(js.sum) }), {
    0: 3,
    1: 1,
  });
});

Deno.test("a predicate that no batch passes does not hide the lack of batched: true", () => {
  const where = (row: { delay: number }) => row.delay > 0;
  assertThrows(
    () => js.countBy([rows], "k", { where }),
    TypeError,
    "batched: true",
  );
  assertThrows(
    () => js.summarize([rows], js.filtered(where, s.sum("delay"))),
    TypeError,
    "batched: true",
  );
  assertEquals({ ...js.countBy([[1], rows[0]], "k", { where }) }, { a: 1 });
});

Deno.test("null, another library's batch and complete, and an index from map are no slips", () => {
  const options = {
    sort: null,
    where: null,
    batch: 500,
    batches: 3,
    complete() {},
  };
  assertEquals(js.aggregate(rows, "k", s.count(), options).get("a"), 2);
  for (const make of [js.first, js.last, js.collect]) {
    assertEquals(
      js.summarize(rows, ["k", "at"].map(make)[1]),
      js.summarize(rows, make("at")),
    );
  }
});
