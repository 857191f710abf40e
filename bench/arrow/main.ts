// Arrow's decimals against floats, batches that share a dictionary, and periods with a step.
import * as arrow from "apache-arrow";
import * as sheaf from "../../mod.ts";
import { race } from "../harness/race.ts";
import { seeded } from "../harness/rows.ts";

const ROWS = 1_000_000;
const BATCH = 1024;
const YEAR = 365 * 86_400_000;

const random = seeded();
const shop = arrow.makeVector(new Int32Array(ROWS).map(() => random() * 100));
const cents = new Int32Array(ROWS).map(() => (random() - 0.1) * 1e6);

type Sales = sheaf.Columns<{ shop: number; price: number }>;

function salesAt(price: arrow.Vector): Sales {
  return sheaf.columns(new arrow.Table({ shop, price })) as Sales;
}

/** The prices as DECIMAL(precision, scale), in 128 bits. */
function decimals(precision: number, scale: number): arrow.Vector {
  const halves = new BigInt64Array(2 * ROWS);
  cents.forEach((value, row) => {
    const unscaled = BigInt(value) * 10n ** BigInt(scale - 2);
    halves[2 * row] = unscaled;
    halves[2 * row + 1] = unscaled >> 64n;
  });
  const type = new arrow.Decimal(scale, precision);
  const data = new Uint32Array(halves.buffer);
  return arrow.makeVector(arrow.makeData({ type, data, length: ROWS }));
}

const QUERIES: Record<string, (sales: Sales) => Iterable<unknown>> = {
  "sum": (sales) => [sheaf.summarize(sales, sheaf.sum("price"))],
  "sum by shop": (sales) => sheaf.aggregate(sales, "shop", sheaf.sum("price")),
  "count by bin": (sales) =>
    sheaf.countByMap(sales, sheaf.bin("price", { width: 100 })),
};

const floats = salesAt(
  arrow.makeVector(Float64Array.from(cents, (n) => n / 100)),
);
for (const [precision, scale] of [[10, 2], [38, 18]]) {
  const sales = salesAt(decimals(precision, scale));
  for (const [name, query] of Object.entries(QUERIES)) {
    await race({
      work: `DECIMAL(${precision},${scale}), ${name}`,
      contestants: { Sheaf: () => query(sales), float64: () => query(floats) },
      answer: (run) => [...run() as Iterable<unknown>],
      goals: [{ overhead: 3 }],
    });
  }
}

const names = arrow.vectorFromArray(
  Array.from({ length: ROWS }, (_, n) => `customer ${n}`),
  new arrow.Utf8(),
);
const customer = arrow.makeVector(arrow.makeData({
  type: new arrow.Dictionary(names.type, new arrow.Int32()),
  data: new Int32Array(ROWS).map(() => random() * ROWS),
  dictionary: names,
}));
const whole = new arrow.Table({
  shop,
  price: arrow.makeVector(cents),
  customer,
});
const batches = Array.from(
  { length: Math.ceil(ROWS / BATCH) },
  (_, n) => whole.slice(n * BATCH, (n + 1) * BATCH).batches[0],
);
const table = new arrow.Table(batches);
await race({
  work: `${batches.length} batches that share an unread dictionary`,
  contestants: {
    Sheaf: () =>
      sheaf.aggregate(
        batches.map((batch) => sheaf.columns(batch)),
        "shop",
        sheaf.sum("price"),
        { batched: true },
      ),
    "one table": () =>
      sheaf.aggregate(sheaf.columns(table), "shop", sheaf.sum("price")),
  },
  answer: (run) => [...run() as Iterable<unknown>],
  goals: [{ overhead: 3 }],
});

const at = new Float64Array(ROWS).map(() =>
  Date.UTC(2024) + Math.floor(random() * YEAR)
);
const ORDERS = { shuffled: at, sorted: at.toSorted() };
for (const [order, at] of Object.entries(ORDERS)) {
  const events = sheaf.columns({ at });
  for (
    const [unit, step] of [["minute", 15], ["hour", 6], ["month", 6]] as const
  ) {
    const countBy = (step: number) => () =>
      sheaf.countByMap(
        events,
        sheaf.period("at", unit, { step, timeZone: "Europe/Berlin" }),
      );
    await race({
      work: `period of ${step} ${unit}s, a ${order} year`,
      contestants: { Sheaf: countBy(step), "no step": countBy(1) },
      answer: (run) =>
        [...(run() as Map<Date, number>).values()].reduce((a, b) => a + b),
      goals: [{ overhead: 1.1 }],
    });
  }
}
