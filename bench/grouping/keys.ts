// Keys that trouble hash tables, on 1,000,000 rows, and reaching maxGroups.
import { throws } from "node:assert";
import * as sheaf from "../../mod.ts";
import { childArgs, inChild } from "../harness/child.ts";
import * as races from "./_races.ts";
import { type Race, race, report, selected } from "../harness/race.ts";
import { seeded } from "../harness/rows.ts";
import { warmUp } from "./_warm_up.ts";

const PREFIX = "/a/long/path/that/every/key/shares".repeat(6);
const KEYS: Record<
  string,
  [distinct: number, key: (n: number) => string | number]
> = {
  "100,000 sparse integers": [1e5, (n) => n * 40_009],
  "100,000 multiples of 2³²": [1e5, (n) => n * 2 ** 32],
  "100,000 floats": [1e5, (n) => n / 7],
  "100,000 long strings with one prefix": [1e5, (n) => PREFIX + n],
  "all keys distinct": [1e6, (n) => `id-${n}`],
};

const ENDLESS: Record<string, (source: Iterable<number>) => unknown> = {
  "groupBy, strings": (source) => sheaf.groupBy(source, (n) => `id-${n}`),
  "groupBy, sparse integers": (source) => sheaf.groupBy(source, (n) => n * 401),
  "countByMap, strings": (source) => sheaf.countByMap(source, (n) => `id-${n}`),
  "countByMap, tuples": (source) =>
    sheaf.countByMap(source, (n) => [n % 1000, n]),
  "countByMap, six-part tuples": (source) =>
    sheaf.countByMap(
      source,
      (n) => [n % 7, n, n >> 1, `id-${n % 1e5}`, n % 1000, -n],
    ),
  "aggregate, floats": (source) =>
    sheaf.aggregate(source, (n) => n / 7, {
      count: sheaf.count(),
      mean: sheaf.mean(),
      max: sheaf.max(),
    }),
};

function* naturals(): Generator<number> {
  for (let n = 0;; n++) yield n;
}

/** The race with one rival, since these keys are slow for all of them. */
function against(rival: string, { contestants, ...rest }: Race): Race {
  return {
    ...rest,
    contestants: { Sheaf: contestants.Sheaf, [rival]: contestants[rival] },
  };
}

if (childArgs) {
  const start = performance.now();
  throws(
    () => ENDLESS[childArgs[0]](naturals()),
    /^RangeError.*maxGroups is 5000000/,
  );
  console.log(String(performance.now() - start));
} else {
  await warmUp();
  for (const [name, [distinct, keyOf]] of Object.entries(KEYS)) {
    const random = seeded(),
      keys = Array.from({ length: distinct }, (_, n) => keyOf(n));
    const rows = Array.from(
      { length: 1e6 },
      (_, n) => ({
        key: keys[n < distinct ? n : Math.floor(random() * distinct)],
      }),
    );
    await race(
      against(
        "es-toolkit",
        races.groupBy(name, rows, (row) => row.key, { overhead: 2 }),
      ),
    );
    await race(
      against(
        "d3-array",
        races.groupByMap(name, rows, (row) => row.key, { overhead: 2 }),
      ),
    );
  }
  for (const name of Object.keys(ENDLESS)) {
    const work = `${name}, to the maxGroups error`, rival = "a limit";
    if (!selected(work)) continue;
    report({
      work,
      overhead: 1,
      times: { Sheaf: inChild(import.meta.url, name), [rival]: 20_000 },
      rival,
    });
  }
}
