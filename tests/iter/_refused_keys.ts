// Prints the megabytes that an aggregator holds after it has refused many items,
// for each kind of key. It needs V8's --expose-gc.
import { Aggregator, byValue, sum } from "@sheaf/sheaf";

declare const gc: () => void;

const KEYS: Record<string, [(n: number) => unknown, typeof byValue?]> = {
  fractions: [(n) => n + 0.5],
  tuples: [(n) => [`key ${n}`, [n + 0.5, new Date(n)]]],
  records: [(n) => ({ id: `key ${n}` }), byValue],
};

function used() {
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return (heapUsed + external) / 1e6;
}

const kept = [], megabytes: Record<string, number> = {};
for (const [name, [key, normalizeKey]] of Object.entries(KEYS)) {
  const before = used();
  const value = (n: number) => n < 0 ? n : "text" as never;
  const aggregator = new Aggregator(key, sum(value), { normalizeKey }).add(-1);
  for (let from = 0; from < 150_000; from += 200) {
    try {
      aggregator.addAll(Array.from({ length: 200 }, (_, n) => from + n));
    } catch {
      // Each item has a new key, and the first has a value that sum refuses.
    }
  }
  kept.push(aggregator);
  megabytes[name] = used() - before;
}
console.log(
  JSON.stringify({ megabytes, groups: kept.map((one) => one.result().size) }),
);
