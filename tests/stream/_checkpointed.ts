// A stream of each kind that has checkpoints, and rows to feed them. The stored
// states in fixtures/ were made from these, so neither may change.
import * as sheaf from "@sheaf/sheaf";

export interface Row {
  time: number;
  key: string;
  value: number | null;
}

export const rows = Array.from({ length: 60 }, (_, n): Row => ({
  time: n - n * 7 % 5,
  key: "aabAc"[n * n % 7 % 5],
  value: n % 9 === 0 ? null : n * 37 % 23 / 7,
}));

/** A user's own state, which is an instance of a class. */
class Trail {
  text = "";
  add(part: string): this {
    this.text += part;
    return this;
  }
}

const merged = {
  n: sheaf.count(),
  sum: sheaf.sum((row: Row) => row.value),
  spread: sheaf.variance((row: Row) => row.value),
  median: sheaf.median((row: Row) => row.value),
};
const ordered = {
  mean: sheaf.mean((row: Row) => row.value),
  top: sheaf.topK(2, (row: Row) => row.value),
  trail: {
    create: () => new Trail(),
    add: (trail: Trail, _: Row, index: number) => trail.add(` ${index}`),
    merge: (left: Trail, right: Trail) => left.add(right.text),
    result: (trail: Trail) => trail.text,
  },
};

const key = (row: Row) => row.key;
const common = {
  batched: true,
  normalizeKey: (key: string) => key.toLowerCase(),
} as const;
const timed = { ...common, time: (row: Row) => row.time, onLate() {} };

export type Make = (
  options: sheaf.CheckpointOptions,
) => TransformStream<Row[], unknown>;

export const streams: Record<string, Make> = {
  end: (options) =>
    new sheaf.AggregateStream(key, ordered, { ...common, ...options }),
  run: (options) =>
    new sheaf.AggregateStream(key, merged, {
      ...common,
      ...options,
      emit: "run",
    }),
  every: (options) =>
    new sheaf.CountByStream(key, { ...common, ...options, emit: { every: 7 } }),
  interval: (options) =>
    new sheaf.CountByStream(key, {
      ...common,
      ...options,
      emit: { interval: 1e9 },
    }),
  tumbling: (options) =>
    new sheaf.WindowStream(key, ordered, {
      ...timed,
      ...options,
      size: 8,
      offset: 1,
      lateness: 2,
    }),
  sliding: (options) =>
    new sheaf.WindowStream(key, ordered, {
      ...timed,
      ...options,
      size: 8,
      slide: 3,
    }),
  sliced: (options) =>
    new sheaf.WindowStream(key, merged, {
      ...timed,
      ...options,
      size: 13,
      slide: 2,
      lateness: 1,
    }),
  calendar: (options) =>
    new sheaf.WindowStream(key, merged, {
      ...timed,
      ...options,
      time: (row: Row) => Date.UTC(2024, 2, 1 + row.time),
      size: "week",
      timeZone: "Europe/Berlin",
    }),
  nanoseconds: (options) =>
    new sheaf.SessionStream(key, merged, {
      ...timed,
      ...options,
      time: (row: Row) => 2n ** 62n + BigInt(row.time),
      gap: 3,
    }),
  sessions: (options) =>
    new sheaf.SessionStream(key, ordered, {
      ...timed,
      ...options,
      gap: 3,
      lateness: 4,
    }),
};
