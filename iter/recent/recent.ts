// The core of a `RecentAggregator`: assigning items to slides, and the stored
// form.
import { refuse } from "../../internal/checks.ts";
import type { Plan } from "../../internal/fold/plan.ts";
import { cloneKey } from "../../internal/keys/copy.ts";
import { LiveKeys } from "../../internal/keys/live_keys.ts";
import { kindOf } from "../../internal/kinds.ts";
import type { Block } from "../../internal/source/block.ts";
import { partOf, passFailure } from "../../internal/source/part.ts";
import type { Selector } from "../../internal/source/selector.ts";
import type { Sink } from "../../internal/source/sink.ts";
import { runEnd, TimeReader } from "../../internal/source/times.ts";
import type { GroupStates } from "../../internal/state/groups.ts";
import { withClasses } from "../../internal/state/instances.ts";
import {
  checkHead,
  checkState,
  copyGroups,
  signatureOf,
} from "../../internal/state/stored.ts";
import type { KeyOptions } from "../../internal/types.ts";
import { Slides } from "./slides.ts";
import type { RecentSpan } from "./span.ts";
import { KeyMap } from "../key_map.ts";

/**
 * A snapshot of a `RecentAggregator`. To store it as text, use `encodeState`,
 * not JSON.
 */
export interface RecentState<K = unknown> {
  /** The version of this format. */
  version: 1;
  /** Names the accumulators and their settings. */
  spec: string;
  /** The length of the span, in milliseconds. */
  size: number;
  /** The length of a slide. */
  slide: number;
  /**
   * How many items were added, including those that have expired or were
   * skipped.
   */
  count: number;
  /** The slides that have items, oldest first, with their keys and states. */
  slides: { start: number; keys: K[]; states: unknown[][] }[];
}

const MERGE = "merge a state";

/** The groups of a span. Each method first drops the slides that have left it. */
export class Recent<T, K, R> implements Sink<T, void> {
  readonly key: Selector<T>;
  readonly selectors: Selector<T>[];
  /** Whether `add` or `merge` is under way, so that the groups are not up to date. */
  isChanging = false;
  readonly #plan: Plan<T, R>;
  readonly #span: RecentSpan;
  readonly #times: TimeReader<T> | undefined;
  readonly #slides: Slides<T, K>;
  readonly #normalizeKey: ((key: K) => unknown) | undefined;

  constructor(
    key: Selector<T>,
    time: Selector<T> | undefined,
    plan: Plan<T, R>,
    span: RecentSpan,
    options: KeyOptions<K>,
  ) {
    this.key = key;
    this.selectors = time ? [time, ...plan.selectors] : plan.selectors;
    this.#plan = plan;
    this.#span = span;
    this.#times = time && new TimeReader(time);
    this.#slides = new Slides(plan, new LiveKeys(key, options));
    this.#normalizeKey = options.normalizeKey;
  }

  add(block: Block<T>): void {
    this.isChanging = true;
    try {
      // Times come first, since a callback may read the clock itself.
      const times = this.#times?.read(block).times;
      this.#expire();
      if (times) this.#addByTime(block, times);
      else this.#addPart(this.#span.last, block, 0, block.count);
    } finally {
      this.isChanging = false;
    }
  }

  result(): void {}

  get(key: K): R | undefined {
    this.#expire();
    const states = this.#slides.statesOf(key, this.#span.last);
    return states && this.#plan.result(states);
  }

  results(): KeyMap<K, R> {
    this.#expire();
    const results = new KeyMap<K, R>(null, {
      normalizeKey: this.#normalizeKey,
    });
    for (const [key, states] of this.#slides.groups(this.#span.last)) {
      results.set(cloneKey(key), this.#plan.result(states));
    }
    return results;
  }

  state(count: number): RecentState<K> {
    this.#expire();
    const plan = this.#plan;
    const { size, slide, grid } = this.#span;
    const { groups, sizes } = this.#slides.list();
    // All slides are copied in one call, so that the size limit applies to
    // their total.
    const { keys, states } = copyGroups(plan, groups, this.#normalizeKey);
    let end = 0;
    const slides = sizes.map(([n, length]) => {
      const from = end;
      end += length;
      return {
        start: grid.startOf(n),
        keys: keys.slice(from, end),
        states: states.map((column) => column.slice(from, end)),
      };
    });
    return { version: 1, spec: signatureOf(plan), size, slide, count, slides };
  }

  merge(state: RecentState<K>): void {
    this.isChanging = true;
    try {
      this.#expire();
      const slides = this.#slidesOf(state);
      this.#slides.merge(slides.filter(([n]) => n >= this.#span.first));
    } finally {
      this.isChanging = false;
    }
  }

  #expire(): void {
    this.#span.update();
    this.#slides.dropBefore(this.#span.first);
  }

  /** Adds each run of items that share a slide. */
  #addByTime(block: Block<T>, times: ArrayLike<number | bigint>): void {
    const span = this.#span;
    block.each((i) => {
      if (!span.isAhead(times[i])) return;
      span.refuseAhead(`place item ${block.indexAt(i)}`, "its time", times[i]);
    });
    for (let from = 0; from < block.count;) {
      const n = span.grid.indexOf(times[from]);
      const start = span.grid.exactStartOf(n);
      const end = span.grid.exactEndOf(n);
      const to = runEnd(times, from, block.count, start, end);
      if (n >= span.first) this.#addPart(n, block, from, to);
      from = to;
    }
  }

  #addPart(n: number, block: Block<T>, from: number, to: number): void {
    if (from === to) return;
    const part = partOf(block, from, to);
    this.#slides.add(n, part);
    passFailure(part, from, block);
  }

  /** Checks all of `state`, and returns its slides with their numbers. */
  #slidesOf(state: RecentState<K>): [n: number, groups: GroupStates<K>][] {
    const plan = this.#plan;
    const span = this.#span;
    if (kindOf(state) !== "Object" || !Array.isArray(state.slides)) {
      refuse(MERGE, "expected the state() of a RecentAggregator", state);
    }
    const { version, spec, count } = state;
    checkHead(MERGE, plan, state);
    for (const name of ["size", "slide"] as const) {
      if (state[name] === span[name]) continue;
      refuse(MERGE, `expected a ${name} of ${span[name]}`, state[name]);
    }
    let previous = -Infinity;
    return Array.from(state.slides, (slide) => {
      const { start, keys, states } = Object(slide) as typeof slide;
      const n = typeof start === "number" ? span.grid.indexOf(start) : NaN;
      if (!(n > previous) || span.grid.startOf(n) !== start) {
        refuse(MERGE, "expected the start of each slide, oldest first", start);
      }
      if (span.isAhead(start)) span.refuseAhead(MERGE, "each slide", start);
      previous = n;
      checkState(MERGE, plan, { version, spec, count, keys, states });
      return [n, withClasses(plan, { keys, states })];
    });
  }
}
