// Arrays, slices, columns, accumulators and states pass between the two module formats.
import { deepStrictEqual, notStrictEqual, throws } from "node:assert";
import { createRequire } from "node:module";
import * as esm from "@sheaf/sheaf";

const cjs = createRequire(import.meta.url)("@sheaf/sheaf");
notStrictEqual(esm.groupBy, cjs.groupBy);

for (const [one, other] of [[esm, cjs], [cjs, esm]]) {
  const x = one.nd.zeros([2, 2], { dtype: "complex128" });
  const corner = one.nd.MultiSlice(one.nd.Slice(1, null), 0);
  other.nd.fillSlice(x, new one.Complex(1, 2), corner);
  deepStrictEqual([x.get(1, 0).im, x.get(0, 0).im], [2, 0]);
  deepStrictEqual(other.fullLike(x.data, 3).get(3).re, 3);
  throws(() => other.nd.fill(one.nd.slice(x, corner), 0), /read-only/);

  const table = one.columns({ k: Int8Array.of(1, 2, 1) });
  const sums = other.rollup(table, ["k"], { sum: one.sum("k") });
  deepStrictEqual([...sums], [{ k: 1, sum: 2 }, { k: 2, sum: 2 }]);

  const specOf = (sheaf) => ({
    distinct: sheaf.approxDistinct(),
    means: sheaf.grouped((n) => [n > 2], sheaf.mean()),
  });
  const state = new one.Aggregator((n) => n % 2, specOf(one)).addAll([1, 2, 3])
    .state();
  for (const spec of [specOf(one), specOf(other)]) {
    const odd = new other.Aggregator((n) => n % 2, spec).merge(state).add(5)
      .result().get(1);
    deepStrictEqual([odd.distinct, odd.means.get([true])], [3, 4]);
  }
}
console.log("worked");
