// Prints the megabytes that each result holds, when its strings were cut from
// 40 MB of text. It needs V8's --expose-gc.
import * as sheaf from "@sheaf/sheaf";

declare const gc: () => void;

function* cuts() {
  for (let n = 0; n < 40; n++) {
    yield `the key of chunk ${n} `.padEnd(1e6, "x").toUpperCase().slice(0, 20);
  }
}

const same = (text: string) => text;
const holders = {
  plainArray: () => [...cuts()],
  countBy: () => sheaf.countBy(cuts(), same),
  countByMap: () => sheaf.countByMap(cuts(), same),
  keyMap: () => new sheaf.KeyMap(cuts().map((text) => [text, 1])),
  tuples: () => sheaf.countByMap(cuts(), (text) => [text, 1]),
  normalized: () =>
    sheaf.countByMap(cuts(), same, { normalizeKey: (text) => text.slice(1) }),
  values: () =>
    new sheaf.Aggregator(same, {
      distinct: sheaf.countDistinct(same),
      first: sheaf.first(same),
      max: sheaf.max(same),
      grouped: sheaf.grouped(same, sheaf.count()),
    }).addAll(cuts()),
  stream: () =>
    Array.fromAsync(
      ReadableStream.from(cuts()).pipeThrough(new sheaf.CountByStream(same)),
    ),
};

const used = () => (gc(), gc(), Deno.memoryUsage().heapUsed / 1e6);
const kept = [], megabytes: Record<string, number> = {};
for (const [name, hold] of Object.entries(holders)) {
  const before = used();
  kept.push(await hold());
  megabytes[name] = used() - before;
}
console.log(JSON.stringify({ megabytes, kept: kept.length }));
