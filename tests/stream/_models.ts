// Naive models of windows and sessions, which hold every item.
import { type Spec, summarize } from "@sheaf/sheaf/iter";
import { fc } from "../_property.ts";

export interface Event {
  time: number;
  key: string;
  value: number | null;
}

/** Events that drift forward, each up to `disorder` behind its place. */
export const events = fc.tuple(
  fc.constantFrom(0, 3, 30),
  fc.array(
    fc.tuple(
      fc.oneof(fc.nat(1), fc.nat(1), fc.nat(12)),
      fc.nat(30),
      fc.constantFrom("a", "A", "b", "c"),
      fc.option(fc.integer({ min: -9, max: 9 })),
    ),
    { maxLength: 50, size: "max" },
  ),
).map(([disorder, steps]) => {
  let now = -20;
  return steps.map(([step, lag, key, value]): Event => {
    now += step;
    return { time: now - lag % (disorder + 1), key, value };
  });
});

export const normalizeKey = (key: string) => key.toLowerCase();

interface Group {
  start: number;
  end: number;
  key: string;
  items: Event[];
}

/** The windows `[start, end)` that hold a time. */
export type Spans = (time: number) => [start: number, end: number][];

export function gridOf(size: number, slide: number, offset: number): Spans {
  return (time) => {
    const spans: [number, number][] = [];
    for (let start = time - size + 1; start <= time; start++) {
      if ((start - offset) % slide === 0) spans.push([start, start + size]);
    }
    return spans;
  };
}

function resultsOf(groups: Group[], spec: Spec<Event>): unknown[] {
  return groups.map(({ start, end, key, items }) => {
    return { start, end, key, value: summarize(items, spec) };
  });
}

export function windowModel(
  events: Event[],
  spansAt: Spans,
  lateness: number,
  spec: Spec<Event>,
  normalize: (key: string) => string = String,
) {
  const groups: Group[] = [];
  const late: Event[] = [];
  let now = -Infinity;
  for (const event of events) {
    now = Math.max(now, event.time);
    const spans = spansAt(event.time);
    const open = spans.filter(([, end]) => end + lateness > now);
    if (spans.length > 0 && open.length === 0) late.push(event);
    for (const [start, end] of open) {
      const group = groups.find((group) =>
        group.start === start && normalize(group.key) === normalize(event.key)
      );
      if (group) group.items.push(event);
      else groups.push({ start, end, key: event.key, items: [event] });
    }
  }
  groups.sort((a, b) => a.start - b.start);
  return { output: resultsOf(groups, spec), late };
}

/** The same with `emit: { every }`. It drops late items. */
export function earlyModel(
  events: Event[],
  spansAt: Spans,
  lateness: number,
  spec: Spec<Event>,
  every: number,
  normalize: (key: string) => string = String,
) {
  type Result = { start: number; end: number; key: string };
  const output: unknown[] = [];
  const changed = new Set<string>();
  const nameOf = (start: number, key: string) => `${start} ${normalize(key)}`;
  let now = -Infinity;
  let results: Result[] = [];
  const isOpen = (end: number, time = now) => end + lateness > time;
  const closeBy = (time: number) => {
    const due = results.filter(({ end }) => isOpen(end) && !isOpen(end, time));
    output.push(...due.map((result) => ({ ...result, final: true })));
    now = Math.max(now, time);
  };
  events.forEach(({ time, key }, index) => {
    closeBy(time);
    const sofar = events.slice(0, index + 1);
    results = windowModel(sofar, spansAt, lateness, spec, normalize)
      .output as Result[];
    for (const [start] of spansAt(time)) changed.add(nameOf(start, key));
    if ((index + 1) % every > 0) return;
    const due = results.filter(({ start, end, key }) =>
      isOpen(end) && changed.has(nameOf(start, key))
    );
    output.push(...due.map((result) => ({ ...result, final: false })));
    changed.clear();
  });
  closeBy(Infinity);
  return output;
}

export function sessionModel(
  events: Event[],
  gap: number,
  lateness: number,
  spec: Spec<Event>,
  normalize: (key: string) => string = String,
) {
  let open: Group[] = [];
  const closed: Group[] = [];
  const late: Event[] = [];
  let now = -Infinity;
  const close = (isDue: (group: Group) => boolean) => {
    closed.push(...open.filter(isDue).sort((a, b) => a.end - b.end));
    open = open.filter((group) => !isDue(group));
  };
  for (const event of events) {
    const { time, key } = event;
    now = Math.max(now, time);
    close(({ end }) => end + lateness <= now);
    const near = open.filter((group) =>
      normalize(group.key) === normalize(key) &&
      group.items.some((item) => Math.abs(item.time - time) < gap)
    );
    const isInside = near.some(({ start }) => start <= time);
    if (time + gap + lateness <= now && !isInside) {
      late.push(event);
      continue;
    }
    const items = near.toSorted((a, b) => a.start - b.start)
      .flatMap(({ items }) => items).concat(event);
    const times = items.map(({ time }) => time);
    const span = { start: Math.min(...times), end: Math.max(...times) + gap };
    if (near.length > 0) Object.assign(near[0], span, { items });
    else open.push({ ...span, key, items });
    open = open.filter((group) => group !== near[1]);
  }
  close(() => true);
  return { output: resultsOf(closed, spec), late };
}
