import { deepStrictEqual, throws } from "node:assert";
import { test } from "node:test";
import * as sheaf from "@sheaf/sheaf";
import { Context } from "apache-beam/coders/coders";
import { GeneralObjectCoder } from "apache-beam/coders/js_coders";
import protobuf from "protobufjs";
import { flights, run, spec } from "./pipeline.js";

/** Encodes and decodes with the coder that Beam gives to accumulators. */
function send(value) {
  const coder = new GeneralObjectCoder(), writer = new protobuf.Writer();
  coder.encode(value, writer, Context.needsDelimiters);
  return coder.decode(
    new protobuf.Reader(writer.finish()),
    Context.needsDelimiters,
  );
}

test("the pipeline gives what aggregate gives", async () => {
  const results = new Map();
  await run(({ origin, stats }) => void results.set(origin, stats));
  deepStrictEqual(
    results,
    new Map(sheaf.aggregate(flights, (flight) => flight.origin, spec)),
  );
});

test("Beam's coder cannot write a bare sketch, which is why states are wrapped", () => {
  const state = spec.p90.add(spec.p90.create(), flights[0], 0);
  throws(() => send(state), TypeError);
});

test("the accumulators of toCombineFn survive Beam's coder", () => {
  const delay = (flight) => flight.delay;
  const every = {
    ...spec,
    exact: sheaf.sum((flight) => BigInt(flight.distance) ** 8n),
    sum: sheaf.sum(delay),
    variance: sheaf.variance(delay),
    stdev: sheaf.stdev(delay),
    min: sheaf.min((flight) => new Date(flight.date)),
    max: sheaf.max(delay),
    minBy: sheaf.minBy(delay),
    maxBy: sheaf.maxBy(delay),
    first: sheaf.first(() => undefined),
    last: sheaf.last(() => NaN),
    collect: sheaf.collect(delay),
    routes: sheaf.countDistinct((
      flight,
    ) => [flight.origin, flight.destination]),
    times: sheaf.approxDistinct((flight) => flight.date),
    median: sheaf.median(delay),
    quantile: sheaf.quantile(0.1, delay),
    covariance: sheaf.covariance("delay", "distance"),
    correlation: sheaf.correlation("delay", "distance"),
    weightedMean: sheaf.weightedMean("delay", "distance"),
    quantiles: sheaf.quantile([0.5, 0.9], "delay"),
    approxQuantiles: sheaf.approxQuantile([0.5, 0.9], "delay"),
    mode: sheaf.mode("destination"),
    mostCommon: sheaf.mostCommon(3, ["origin", "destination"]),
    approxMostCommon: sheaf.approxMostCommon(3, "origin", { capacity: 20 }),
    topK: sheaf.topK(3, delay),
    grouped: sheaf.grouped((flight) => flight.origin, sheaf.count()),
  };
  const fn = sheaf.toCombineFn(every);
  const shards = [[], flights.slice(0, 5000), flights.slice(5000)]
    .map((shard) => shard.reduce(fn.addInput, fn.createAccumulator()));
  // `combining` sends an array, with an accumulator for each of its fields.
  const received = shards.map((shard) => send([shard])[0]);
  deepStrictEqual(
    fn.extractOutput(send(fn.mergeAccumulators(received))),
    fn.extractOutput(fn.mergeAccumulators(shards)),
  );
});

test("a million fractions survive the coder, and too many are refused", () => {
  const fn = sheaf.toCombineFn(sheaf.median());
  const million = fn.createAccumulator();
  for (let n = 0; n <= 1e6; n++) fn.addInput(million, n / 7);
  const merged = fn.mergeAccumulators([send(million), send(million)]);
  deepStrictEqual(fn.extractOutput(merged), 5e5 / 7);
  throws(() => send(merged), /RangeError.*its coder takes at most/);
});

test("a result that the coder would change is refused, and survives as text", () => {
  const output = (spec, options) => {
    const fn = sheaf.toCombineFn(spec, options);
    return {
      key: "k",
      stats: fn.extractOutput(fn.addInput(fn.createAccumulator(), 2n)),
    };
  };
  const carried = output({
    n: sheaf.count(),
    at: sheaf.collect(() => new Date(5)),
  });
  deepStrictEqual(send(carried), carried);
  const inner = sheaf.grouped((n) => [n], sheaf.count());
  const changed = { inner, exact: sheaf.sum(), none: sheaf.stdev() };
  for (const [name, field] of Object.entries(changed)) {
    throws(
      () => send(output({ [name]: field })),
      new RegExp(`result.${name} for Beam`),
    );
  }
  throws(() => send(output(inner)), /cannot carry a Map/);
  for (const spec of [changed, ...Object.values(changed)]) {
    const { stats } = send(output(spec, { output: "text" }));
    deepStrictEqual(sheaf.decodeState(stats), output(spec).stats);
  }
});

test("a bare whole number past 32 bits survives only in a record or as text", () => {
  const sent = (spec, options) => {
    const fn = sheaf.toCombineFn(spec, options);
    return send(fn.extractOutput(fn.addInput(fn.createAccumulator(), 4e9)));
  };
  deepStrictEqual(sent(sheaf.sum()), -294967296); // As docs/state.md warns.
  deepStrictEqual(sent({ sum: sheaf.sum() }), { sum: 4e9 });
  deepStrictEqual(
    sheaf.decodeState(sent(sheaf.sum(), { output: "text" })),
    4e9,
  );
});
