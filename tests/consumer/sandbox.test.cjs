// Jest runs its tests in a realm of their own, and Node's own modules outside it.
const { statSync } = require("node:fs");
const { Aggregator, count, decodeState, encodeState, max, summarize } = require(
  "@sheaf/sheaf",
);

test("a Date key is one group after a state is merged", () => {
  const make = () => new Aggregator((time) => new Date(time), count()).add(5);
  const state = make().state();
  const merged = make().merge(state).merge(decodeState(encodeState(state)));
  expect([...merged.result().values()]).toEqual([3]);
});

test("max takes the Dates that Node makes", () => {
  const { mtime } = statSync(__filename);
  expect(mtime instanceof Date).toBe(false);
  expect(+summarize([new Date(0), mtime], max())).toBe(+mtime);
});
