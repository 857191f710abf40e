// The races on generated rows, which the growth benchmark also runs.
import * as races from "./_races.ts";
import type { Race } from "../harness/race.ts";
import type { Row } from "../harness/rows.ts";

const columns: races.Columns<Row> = {
  key: (row) => row.city,
  value: (row) => row.value,
  names: ["city", "value"],
  byHand(rows) {
    const groups = new Map();
    for (let i = 0; i < rows.length; i++) {
      const { city, value } = rows[i];
      let group = groups.get(city);
      if (!group) {
        groups.set(city, group = { count: 0, sum: 0, max: -Infinity });
      }
      group.count++;
      group.sum += value;
      if (value > group.max) group.max = value;
    }
    return groups;
  },
};

const city = (row: Row): string => row.city;
const user = (row: Row): string => row.user;
const shop = (row: Row): number => row.shop;
const kind = (row: Row): string => row.kind;
const isLarge = (row: Row): boolean => row.value > 50;

/** The races on one long input. */
export function longRaces(rows: Row[]): Race[] {
  return [
    races.groupBy("100 string keys", rows, city, { speedup: 1.1 }),
    races.groupBy("100,000 string keys", rows, user, { speedup: 1.4 }),
    races.groupBy("1,000 integer keys", rows, shop, { speedup: 1.4 }),
    races.groupByMap("100 string keys", rows, city, { speedup: 1.3 }),
    races.groupByMap("100,000 string keys", rows, user, { speedup: 1.3 }),
    races.groupByMap("1,000 integer keys", rows, shop, { speedup: 1.3 }),
    races.countBy("100 string keys", rows, city),
    races.countBy("1,000 integer keys", rows, shop),
    races.partition("half and half", rows, isLarge),
    races.tabulateBy("1,000 integer keys", rows, shop),
    races.aggregate("100 string keys", rows, columns),
    races.countByPair(
      "500 tuple keys",
      rows,
      (row) => [row.city, row.kind],
      city,
      kind,
    ),
    races.countByPair(
      "100,000 tuple keys",
      rows,
      (row) => [row.city, row.shop],
      city,
      shop,
      1.5,
    ),
    races.addAll(rows, columns),
    races.streamItems(rows.slice(0, rows.length / 10), columns),
    races.streamBatches(rows, columns),
  ];
}

/** The races on arrays of 10 and of 100 items. */
export function shortRaces(rows: Row[]): Race[] {
  return [10, 100].flatMap((size) => {
    const work = `arrays of ${size}`;
    return [
      races.onShortArrays(
        rows,
        size,
        (rows) => races.groupBy(work, rows, kind, {}),
      ),
      races.onShortArrays(
        rows,
        size,
        (rows) => races.countBy(work, rows, kind),
      ),
      races.onShortArrays(
        rows,
        size,
        (rows) => races.partition(work, rows, isLarge),
      ),
    ];
  });
}
