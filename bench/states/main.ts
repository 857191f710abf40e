// Saving and merging states of millions of groups, and the memory of panel data.
import { deepStrictEqual } from "node:assert";
import process from "node:process";
import * as sheaf from "../../mod.ts";
import { childArgs, inChild } from "../harness/child.ts";
import { gc, medians, report, selected } from "../harness/race.ts";
import { seeded, streamOf } from "../harness/rows.ts";

type Row = { key: string | number; value: number };

const GROUPS = 1_000_000;
const MOST_GROUPS = 5_000_000;

const spec = {
  count: sheaf.count(),
  mean: sheaf.mean("value"),
  stdev: sheaf.stdev("value"),
  max: sheaf.max("value"),
};

function aggregator(): sheaf.Aggregator<Row, Row["key"], typeof spec> {
  return new sheaf.Aggregator<Row, Row["key"], typeof spec>("key", spec);
}

/** `length` rows whose keys go round `groups` ids, in a scattered order. */
function tableOf(
  length: number,
  groups: number,
  keys: string = "integer",
): sheaf.Columns<Row> {
  const ids = new Int32Array(length).map((_, row) => row * 7919 % groups);
  const key = keys === "integer" ? ids : Array.from(ids, (id) => `user-${id}`);
  return sheaf.columns({ key, value: new Float64Array(length).map(seeded()) });
}

function reportLimit(
  work: string,
  figure: number,
  limit: number,
  unit: string,
): void {
  const times = { Sheaf: figure, "a limit": limit };
  report({ work, overhead: 1, times, rival: "a limit", unit });
}

async function saveAndMerge(keys: string): Promise<void> {
  const work = `toBytes and merge of 1,000,000 groups, ${keys} keys`;
  if (!selected(work)) return;
  const table = tableOf(2 * GROUPS, GROUPS, keys);
  const full = aggregator().addAll(table);
  const bytes = full.toBytes();
  const copy = aggregator().merge(bytes);
  for (const [key, result] of full.result()) {
    deepStrictEqual(copy.get(key), result);
  }
  const rival = "adding 2,000,000 rows";
  const times = await medians({
    Sheaf: () => aggregator().merge(full.toBytes()),
    [rival]: () => aggregator().addAll(table),
  });
  report({ work, overhead: 3, times, rival });
  reportLimit(`bytes a group, ${keys} keys`, bytes.length / GROUPS, 100, "B");
}

/** Runs `table` through a stream, and gives its last checkpoint. */
async function checkpointAfter(
  table: sheaf.Columns<Row>,
  resume?: Uint8Array,
): Promise<Uint8Array> {
  let saved!: Uint8Array;
  const stream = new sheaf.AggregateStream("key", spec, {
    batched: true,
    checkpoint: { every: 1, format: "bytes", save: (bytes) => saved = bytes },
    resume,
  });
  const reader = streamOf([table]).pipeThrough(stream).getReader();
  const { value } = await reader.read();
  deepStrictEqual(value![1].count, resume ? 2 : 1);
  await reader.cancel();
  return saved;
}

/** Work for a process with a 2 GB heap, half of Node's default on 16 GB. */
const IN_CHILD: Record<string, () => Promise<number> | number> = {
  "5,000,000 groups, saved and merged twice": () => {
    const began = performance.now();
    const bytes = aggregator().addAll(tableOf(MOST_GROUPS, MOST_GROUPS))
      .toBytes();
    const merged = aggregator().merge(bytes).merge(bytes);
    deepStrictEqual(merged.get(MOST_GROUPS - 1)!.count, 2);
    return (performance.now() - began) / 1000;
  },
  "5,000,000 groups, checkpointed, resumed and checkpointed": async () => {
    const began = performance.now();
    const table = tableOf(MOST_GROUPS, MOST_GROUPS);
    await checkpointAfter(table, await checkpointAfter(table));
    return (performance.now() - began) / 1000;
  },
};

/** The megabytes of typed arrays that 150,000 ids over 20,000,000 rows keep. */
function panelMemory(): number {
  const table = tableOf(20_000_000, 150_000);
  const held = (): number => {
    gc();
    gc(); // The first may leave buffers to be swept.
    return process.memoryUsage().external;
  };
  const before = held();
  const totals = { sum: sheaf.sum("value"), count: sheaf.count() };
  const panel = new sheaf.Aggregator("key", totals).addAll(table);
  const after = held();
  deepStrictEqual([panel.result().size, table.length], [150_000, 20_000_000]);
  return (after - before) / 1e6;
}

if (childArgs) {
  console.log(String(await IN_CHILD[childArgs[0]]()));
} else {
  const panel = "memory for 150,000 ids over 20,000,000 rows";
  if (selected(panel)) reportLimit(panel, panelMemory(), 10, "MB");
  for (const keys of ["integer", "string"]) await saveAndMerge(keys);
  for (const work of Object.keys(IN_CHILD).filter(selected)) {
    reportLimit(work, inChild(import.meta.url, work), 60, "s");
  }
}
