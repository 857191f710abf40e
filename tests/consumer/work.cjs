// What a user's program does, however it got hold of Sheaf.
const { deepStrictEqual } = require("node:assert");
const { Readable, Writable } = require("node:stream");
const { pipeline } = require("node:stream/promises");

module.exports = async function work({ root, array, iter, ndarray, stream }) {
  const words = new ReadableStream({
    start(controller) {
      for (const word of ["ant", "bee", "aphid"]) controller.enqueue(word);
      controller.close();
    },
  });
  const groups = [];
  const aggregating = new stream.AggregateStream((word) => word[0], {
    words: iter.count(),
    length: root.mean((word) => word.length),
  });
  for await (const group of words.pipeThrough(aggregating)) groups.push(group);
  deepStrictEqual(groups, [
    ["a", { words: 2, length: 4 }],
    ["b", { words: 1, length: 3 }],
  ]);

  // On Bun, `pipeline` takes only a real TransformStream.
  const counts = [];
  await pipeline(
    Readable.from([1, 2, 3]),
    new stream.CountByStream((n) => n % 2),
    new Writable({
      objectMode: true,
      write(entry, _, done) {
        counts.push(entry);
        done();
      },
    }),
  );
  deepStrictEqual(counts, [[1, 2], [0, 1]]);

  const table = iter.columns({
    k: ["a", "b", "a"],
    n: BigInt64Array.of(1n, 2n, 3n),
  });
  const sums = root.rollup(table, "k", { n: root.sum("n") });
  deepStrictEqual(JSON.stringify(sums), '[{"k":"a","n":4},{"k":"b","n":2}]');

  // The text of a state is the same on every runtime.
  const state = new iter.Aggregator("k", iter.mean("n")).addAll(table).state();
  deepStrictEqual(iter.encodeState(state).slice(0, 17), "sheaf:1:9d79a165:");

  const x = ndarray.array(array.filledarray(1, 4, "uint8"), { shape: [2, 2] });
  root.nd.fillSlice(x, 7, ":, 1");
  deepStrictEqual(ndarray.ndarray2array(x), [[1, 7], [1, 7]]);
  console.log("worked");
};
