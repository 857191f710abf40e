import { assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as s from "@sheaf/sheaf";
import { streamOf } from "../_sources.ts";

interface Order {
  region: string;
  price: number;
  discount?: number;
  cents: bigint;
  shipped: Date;
  late: boolean;
}

const orders: Order[] = [
  {
    region: "north",
    price: 10,
    discount: 0.5,
    cents: 1n,
    shipped: new Date(0),
    late: true,
  },
];
const table = s.columns({
  region: ["north"],
  price: Float64Array.of(10),
  units: [2] as (number | null)[],
  late: [true],
});
const revenue = s.derive(
  ["price", "discount"],
  (price: number, discount: number) => price * (1 - discount),
);

type RowOf<C> = C extends s.Columns<infer Row> ? Row : never;

Deno.test("the whole query of the guide is typed", () => {
  const top = s.rollup(orders, "region", {
    revenue: s.sum(revenue),
    lateRate: s.mean("late"),
    anyLate: s.max("late"),
    lateRevenue: s.filtered("late", s.sum(revenue)),
    dear: s.filtered((order) => order.price > 5, {
      top: s.max("price"),
      n: s.count(),
    }),
    cheap: s.filtered(
      s.derive("price", (price) => price < 5),
      s.max((order) => order.shipped),
    ),
  }, { where: s.derive("shipped", (day) => day.getTime() <= 0) })
    .filter((row) => row.revenue > 0)
    .orderBy("revenue", { descending: true })
    .slice(0, 10);
  assertType<
    IsExact<RowOf<typeof top>, {
      region: string;
      revenue: number;
      lateRate: number | undefined;
      anyLate: boolean | undefined;
      lateRevenue: number;
      dear: { top: number | undefined; n: number };
      cheap: Date | undefined;
    }>
  >(true);
  assertEquals(top.at(0)?.lateRevenue, 5);
});

Deno.test("derive inside a call infers its parameters, and is null only if a field may be missing", () => {
  const byLength = s.countByMap(
    orders,
    s.derive("region", (region) => region.length),
  );
  assertType<IsExact<typeof byLength, s.KeyMap<number, number>>>(true);
  const values = s.summarize(orders, {
    net: s.collect(
      s.derive(["price", "discount"], (price, discount) => price - discount),
    ),
    kept: s.collect(s.derive("discount", (discount) => {
      assertType<IsExact<typeof discount, number | undefined>>(true);
      return discount ?? 0;
    }, { keepMissing: true })),
    cents: s.sum(s.derive("cents", (cents) => cents * 2n)),
    fewer: s.sum(s.derive(["price", "cents"], (price) => price)),
  });
  assertType<
    IsExact<
      typeof values,
      {
        net: (number | null)[];
        kept: number[];
        cents: bigint | 0;
        fewer: number;
      }
    >
  >(true);
  const bins = s.rollup(
    orders,
    {
      band: s.bin(s.derive("price", (price) => price * 2), { width: 5 }),
      day: s.period(s.derive("shipped", (at) => at.getTime()), "day"),
      initial: s.derive("region", (region) => region[0]),
    },
    { n: s.count() },
    { where: "late" },
  );
  assertType<
    IsExact<
      RowOf<typeof bins>,
      { band: number; day: Date | null; initial: string; n: number }
    >
  >(true);
  assertEquals(
    [byLength.get(5), values.cents, bins.length, revenue(orders[0])],
    [1, 2n, 1, 5],
  );
});

Deno.test("where is typed on every kind of call", () => {
  const where = s.derive("price", (price: number) => price > 0);
  const counts = [
    s.groupBy(orders, "region", { where: (order) => order.late }).north?.length,
    s.countBy(orders, (order) => order.region, { where: "late" }).north,
    s.tabulate([1, 2], { where: (n) => n > 1 }).length,
    s.summarize([orders], s.count(), {
      batched: true,
      where: (order) => order.late,
    }),
    s.nd.crosstab(orders, "region", "late", undefined, {
      where: s.derive("price", (price) => price > 0),
    }).rows.length,
    new s.Aggregator((order: Order) => order.region, s.count(), {
      where: "late",
    }).addAll(orders).get("north"),
    new s.Aggregator("region", s.sum("price"), { where: "late" }).addAll(orders)
      .result().size,
    new s.Aggregator("region", s.count(), { where }).addAll(orders).result()
      .size,
  ];
  assertEquals(counts, counts.map(() => 1));
});

Deno.test("the methods of Columns are typed", () => {
  const wider = table
    .with({
      total: s.derive(["price", "units"], (price, units) => price * units),
      price: (row) => `${row.price}`,
      place: "region",
    })
    .with(s.columns({ rank: Int8Array.of(1) }))
    .orderBy(
      ["rank", (row) => row.place, s.derive("total", (total) => -total)],
      { descending: [true, false, false] },
    )
    .filter(s.derive("price", (price) => price.length > 0))
    .select("total", "price", "place", "rank");
  assertType<
    IsExact<
      RowOf<typeof wider>,
      { total: number | null; price: string; place: string; rank: number }
    >
  >(true);
  assertEquals(wider.at(0)?.total, 20);
});

Deno.test("a spec that is declared once keeps its types wherever it is used", async () => {
  const spec = {
    revenue: s.sum("price"),
    cents: s.sum("cents"),
    net: s.sum(revenue),
    latest: s.max("shipped"),
    dearest: s.maxBy("price"),
    top: s.topK(2, "price"),
    first: s.first("discount"),
    discounts: s.collect("discount", { skipMissing: true }),
    usual: s.mode("region"),
    common: s.mostCommon(1, ["region", "late"]),
    late: s.filtered("late", s.sum("price")),
    byLate: s.grouped("late", { least: s.min("price") }),
  };
  type Result = {
    revenue: number;
    cents: bigint | 0;
    net: number;
    latest: Date | undefined;
    dearest: Order | undefined;
    top: Order[];
    first: number | undefined;
    discounts: number[];
    usual: string | undefined;
    common: [value: readonly [string, boolean], count: number][];
    late: number;
    byLate: s.KeyMap<boolean, { least: number | undefined }>;
  };
  const all = s.summarize(orders, spec);
  const north = s.aggregate(orders, "region", spec).get("north")!;
  const pushed = new s.Aggregator((order: Order) => order.region, spec).addAll(
    orders,
  ).get("north")!;
  const [[, streamed]] = await Array.fromAsync(
    streamOf(orders).pipeThrough(new s.AggregateStream("region", spec)),
  );
  assertType<IsExact<typeof all, Result>>(true);
  assertType<IsExact<typeof north, Result>>(true);
  assertType<IsExact<typeof pushed, Result>>(true);
  assertType<IsExact<typeof streamed, Result>>(true);
  const rows = [...s.rollup(orders, "region", spec)].sort((a, b) =>
    b.revenue - a.revenue
  );
  const big = s.summarize([{ price: 1n }], spec.revenue);
  assertType<IsExact<typeof big, bigint | 0>>(true);
  assertEquals([north, pushed, streamed, rows[0].revenue, big], [
    all,
    all,
    all,
    10,
    1n,
  ]);
});

Deno.test("derive infers its parameters in every accumulator, and in a transform", async () => {
  const counts = s.summarize(orders, {
    a: s.count(s.derive("price", (price) => price > 1)),
    b: s.quantile([0.5], s.derive("price", (price) => price * 2)),
    c: s.weightedMean("price", s.derive("price", (price) => price * 2)),
    d: s.correlation(
      s.derive("price", (price) => price * 2),
      s.derive("cents", (cents) => cents * 2n),
    ),
    e: s.countDistinct(s.derive("region", (region) => region.length)),
    f: s.topK(1, s.derive("price", (price) => price * 2)),
    g: s.grouped(
      s.derive("price", (price) => price * 2),
      s.stdev(s.derive("price", (price) => price * 2)),
    ),
    h: s.filtered("late", {
      low: s.min(s.derive("price", (price) => price * 2)),
    }),
  });
  const totals = streamOf(orders).pipeThrough(
    new s.AggregateStream("region", {
      net: s.sum(s.derive("price", (price) => price * 2)),
    }),
  );
  assertEquals([counts.h.low, await Array.fromAsync(totals)], [20, [["north", {
    net: 20,
  }]]]);
});

/** Never called. */
export function mistakes() {
  // @ts-expect-error A misspelt name.
  s.summarize(orders, s.sum(s.derive("prize", (price) => Number(price))));
  s.summarize(orders, s.count(), {
    // @ts-expect-error One of two.
    where: s.derive(["price", "lait"], () => true),
  });
  // @ts-expect-error The same, in a derive that stands apart.
  s.summarize(table, s.sum(cost));
  // @ts-expect-error A parameter of another type.
  s.summarize(orders, s.sum(s.derive("region", (region: number) => region)));
  // @ts-expect-error The sum of text.
  s.summarize(orders, s.sum(s.derive("region", (region) => region)));
  // @ts-expect-error A name that is not boolean.
  s.countBy(orders, "region", { where: "price" });
  // @ts-expect-error The same, in filtered.
  s.summarize(orders, s.filtered("price", s.count()));
  // @ts-expect-error And in filter.
  table.filter("price");
  // @ts-expect-error No such column.
  table.orderBy("prize");
  // @ts-expect-error A column that was not selected.
  table.select("price").at(0)?.region;
}

const cost = s.derive("prize", (price: number) => price);
