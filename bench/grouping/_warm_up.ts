// Uses every contestant as a real program would have, with several callbacks and
// kinds of key, so that the engine cannot specialise any of them for one race.
import * as races from "./_races.ts";
import { generate, type Row } from "../harness/rows.ts";

/** Callbacks that give several kinds of key. */
const KEYS = [
  (row: Row) => row.user,
  (row: Row) => row.shop % 7,
  (row: Row) => row.value > 50,
  (row: Row) => row.city.slice(-1),
  (row: Row) => Math.round(row.value) / 4,
] as ((row: Row) => string)[];

const VALUES = [
  (row: Row) => row.shop,
  (row: Row) => row.value / 2,
  (row: Row) => -row.value,
];

const NAMES: races.Columns<Row>["names"][] = [
  ["user", "shop"],
  ["shop", "value"],
  ["kind", "value"],
];

/** Runs every contestant of every race, with each of the callbacks. */
export async function warmUp(): Promise<void> {
  const long = generate(20_000);
  for (const [n, key] of KEYS.entries()) {
    const columns = {
      key,
      value: VALUES[n % VALUES.length],
      names: NAMES[n % NAMES.length],
      byHand: () => new Map(),
    };
    const kind = (row: Row): string => row.kind;
    for (const rows of [long, long.slice(0, 50)]) {
      const some = rows.slice(0, 2000);
      for (
        const { contestants } of [
          races.groupBy("", rows, key, {}),
          races.groupByMap("", rows, key, {}),
          races.countBy("", rows, key),
          races.partition("", rows, key as never),
          races.tabulateBy("", some, key),
          races.countByPair("", rows, (row) => [key(row), row.kind], key, kind),
          races.aggregate("", rows, columns),
          races.addAll(rows, columns),
          races.streamItems(some, columns),
          races.streamBatches(rows, columns),
        ]
      ) {
        for (const run of Object.values(contestants)) await run();
      }
    }
  }
}
