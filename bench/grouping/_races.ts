// Each piece of grouping work, as Sheaf and as each rival does it.
import * as aq from "arquero";
import * as d3 from "d3-array";
import * as toolkit from "es-toolkit";
import lodash from "lodash";
import { createRequire } from "node:module";
import * as remeda from "remeda";
import * as sheaf from "../../mod.ts";
import type { Goal, Race } from "../harness/race.ts";
import { batchesOf, readAll, streamOf } from "../harness/rows.ts";

const require = createRequire(import.meta.url);
const stdlib = {
  groupBy: require("@stdlib/utils/group-by"),
  countBy: require("@stdlib/utils/count-by"),
  bifurcateBy: require("@stdlib/utils/bifurcate-by"),
  tabulateBy: require("@stdlib/utils/tabulate-by"),
};

type Key<T> = (row: T) => string | number;
type Stats = { count: number; mean: number; max: number };
type Contestants = Race["contestants"];

/** A Map, an object or a list of entries, as an object. */
function toObject(result: unknown): object {
  const isEntries = result instanceof Map || Array.isArray(result);
  return isEntries ? Object.fromEntries(result) : { ...result as object };
}

const asObject: Race["answer"] = (run) => toObject(run());

/** Node 20 has neither `Object.groupBy` nor `Map.groupBy`. */
const builtIn = (contestants: Contestants): Contestants =>
  "groupBy" in Map ? contestants : {};

export function groupBy<T>(
  work: string,
  rows: T[],
  key: Key<T>,
  goal: Goal,
): Race {
  return {
    work: `groupBy, ${work}`,
    contestants: {
      "Sheaf": () => sheaf.groupBy(rows, key),
      "es-toolkit": () => toolkit.groupBy(rows, key),
      "lodash": () => lodash.groupBy(rows, key),
      "Remeda": () => remeda.groupBy(rows, key),
      "d3-array": () => d3.group(rows, key),
      "stdlib-js": () => stdlib.groupBy(rows, key),
      ...builtIn({
        "Object.groupBy": () => Object.groupBy(rows, key),
        "Map.groupBy": () => Map.groupBy(rows, key),
      }),
    },
    answer: asObject,
    goals: [goal],
  };
}

export function groupByMap<T>(
  work: string,
  rows: T[],
  key: Key<T>,
  goal: Goal,
): Race {
  return {
    work: `groupByMap, ${work}`,
    contestants: {
      "Sheaf": () => sheaf.groupByMap(rows, key),
      "d3-array": () => d3.group(rows, key),
      ...builtIn({ "Map.groupBy": () => Map.groupBy(rows, key) }),
    },
    answer: (run) => [...run() as Map<unknown, T[]>],
    goals: [goal],
  };
}

export function countBy<T>(work: string, rows: T[], key: Key<T>): Race {
  return {
    work: `countBy, ${work}`,
    contestants: {
      "Sheaf": () => sheaf.countBy(rows, key),
      "es-toolkit": () => toolkit.countBy(rows, key),
      "lodash": () => lodash.countBy(rows, key),
      "Remeda": () => remeda.countBy(rows, key),
      "d3-array": () => d3.rollup(rows, (group: T[]) => group.length, key),
      "stdlib-js": () => stdlib.countBy(rows, key),
    },
    answer: asObject,
    goals: [{ speedup: 1.1 }],
  };
}

export function partition<T>(
  work: string,
  rows: T[],
  test: (row: T) => boolean,
): Race {
  return {
    work: `partition, ${work}`,
    contestants: {
      "Sheaf": () => sheaf.partition(rows, test),
      "es-toolkit": () => toolkit.partition(rows, test),
      "lodash": () => lodash.partition(rows, test),
      "Remeda": () => remeda.partition(rows, test),
      "stdlib-js": () => stdlib.bifurcateBy(rows, test),
    },
    answer: (run) => run(),
    goals: [{ speedup: 1.5 }],
  };
}

export function tabulateBy<T>(work: string, rows: T[], key: Key<T>): Race {
  return {
    work: `tabulateBy, ${work}`,
    contestants: {
      "Sheaf": () => sheaf.tabulateBy(rows, key),
      "stdlib-js": () => stdlib.tabulateBy(rows, key),
    },
    answer: (run) => run(),
    goals: [{ speedup: 10 }],
  };
}

export function countByPair<T>(
  work: string,
  rows: T[],
  pair: (row: T) => unknown[],
  first: Key<T>,
  second: Key<T>,
  speedup: number = 2,
): Race {
  return {
    work: `countByMap, ${work}`,
    contestants: {
      "Sheaf": () => sheaf.countByMap(rows, pair),
      "d3-array": () =>
        d3.rollup(rows, (group: T[]) => group.length, first, second),
    },
    answer: (run, name) =>
      toObject(
        name === "Sheaf"
          ? run()
          : [...run() as Map<unknown, Map<unknown, number>>]
            .flatMap(([a, inner]) =>
              [...inner].map(([b, count]) => [[a, b], count])
            ),
      ),
    goals: [{ speedup }],
  };
}

/** The same key and value, in the form that each contestant takes. */
export interface Columns<T> {
  key: Key<T>;
  value: (row: T) => number;
  names: [key: string, value: string];
  /** A loop written for these rows alone, with no callbacks. */
  byHand(rows: T[]): Map<unknown, { count: number; sum: number; max: number }>;
}

function specOf<T>({ value }: Columns<T>): sheaf.Spec<T> {
  return {
    count: sheaf.count(),
    mean: sheaf.mean(value),
    max: sheaf.max(value),
  };
}

/** Sums in another order differ in the last digits. */
const asStats: Race["answer"] = async (run) =>
  Object.entries<Stats>(toObject(await run()) as Record<string, Stats>)
    .map(([key, { count, mean, max }]) =>
      `${key} ${count} ${Math.fround(mean)} ${max}`
    )
    .sort();

export function aggregate<T>(
  work: string,
  rows: T[],
  columns: Columns<T>,
): Race {
  const { key, value, names, byHand } = columns;
  return {
    work: `aggregate, ${work}`,
    contestants: {
      "Sheaf": () => sheaf.aggregate(rows, key, specOf(columns)),
      "d3-array": () =>
        d3.rollup(rows, (group: T[]) => ({
          count: group.length,
          mean: d3.mean(group, value),
          max: d3.max(group, value),
        }), key),
      "Arquero": () =>
        aq.from(rows, names).groupby(names[0])
          .rollup({
            count: aq.op.count(),
            mean: aq.op.mean(names[1]),
            max: aq.op.max(names[1]),
          })
          .objects().map((row) => [row[names[0]], row]),
      "a loop": () =>
        [...byHand(rows)].map((
          [key, { count, sum, max }],
        ) => [key, { count, mean: sum / count, max }]),
    },
    answer: asStats,
    goals: [
      { against: ["d3-array"], speedup: 3 },
      { against: ["Arquero"], speedup: 5 },
      { against: ["a loop"], overhead: 1.5 },
    ],
  };
}

export function addAll<T>(rows: T[], columns: Columns<T>): Race {
  const spec = specOf(columns);
  return {
    work: "Aggregator.addAll",
    contestants: {
      "Sheaf": () =>
        new sheaf.Aggregator(columns.key, spec).addAll(rows).result(),
      "aggregate": () => sheaf.aggregate(rows, columns.key, spec),
    },
    answer: asStats,
    goals: [{ overhead: 1.3 }],
  };
}

export function streamItems<T>(rows: T[], columns: Columns<T>): Race {
  const idle = "an idle TransformStream";
  const through = (transform: TransformStream): unknown =>
    readAll(streamOf(rows).pipeThrough(transform));
  return {
    work: "AggregateStream, an item a chunk",
    contestants: {
      "Sheaf": () =>
        through(new sheaf.AggregateStream(columns.key, specOf(columns))),
      [idle]: () => through(new TransformStream({ transform(): void {} })),
    },
    answer: asStats,
    unchecked: [idle],
    goals: [{ overhead: 1.25 }],
  };
}

export function streamBatches<T>(rows: T[], columns: Columns<T>): Race {
  const batches = batchesOf(rows, 1024), spec = specOf(columns);
  return {
    work: "AggregateStream, batches of 1,024",
    contestants: {
      "Sheaf": () =>
        readAll(
          streamOf(batches).pipeThrough(
            new sheaf.AggregateStream(columns.key, spec, { batched: true }),
          ),
        ),
      "aggregate": () => sheaf.aggregate(rows, columns.key, spec),
    },
    answer: asStats,
    goals: [{ overhead: 1.3 }],
  };
}

/** The race that `make` sets up, on each of many short arrays in turn. */
export function onShortArrays<T>(
  rows: T[],
  size: number,
  make: (rows: T[]) => Race,
): Race {
  const races = batchesOf(rows.slice(0, 10_000), size).map(make);
  const contestants = Object.keys(races[0].contestants).map((name) => {
    const runs = races.map((race) => race.contestants[name]);
    return [name, (): unknown => {
      let last;
      for (let pass = 0; pass < 10; pass++) {
        for (const run of runs) last = run();
      }
      return last;
    }];
  });
  return {
    ...races[0],
    contestants: Object.fromEntries(contestants),
    goals: [{ overhead: 1.3 }],
  };
}
