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
