import type { Plan } from "../../internal/fold/plan.ts";
import type { States } from "../../internal/fold/states.ts";
import type { PartialAggregate } from "./partials.ts";
import type { SortedList } from "./sorted_list.ts";
import { reaches, startsAfter } from "./spans.ts";

/** What the mergers of one stream share. */
export interface Merging<T> {
  plan: Plan<T, unknown>;
  states: States<T>;
  /** How many consecutive windows share a pivot. At most `size / slide`. */
  stride: number;
}

/** The merged states of the partials from a given one up to the pivot. */
interface Suffix {
  /** The last window of the suffix's first partial. */
  last: number;
  states: unknown[];
}

/**
 * Merges the partials of one key into windows, in ascending order.
 *
 * A window takes a few merges however many partials it has: it is split at a
 * pivot, and the suffix and prefix merges on either side are cached for the
 * next window (van Herk, 1992). Pivots lie at fixed places, so that a resumed
 * stream rounds exactly as an uninterrupted one does.
 */
export class Merger<T> {
  readonly #partials: SortedList<PartialAggregate<unknown>>;
  readonly #merging: Merging<T>;
  #pivot = NaN;
  /** One for each partial before the pivot, oldest last. */
  #suffixes: Suffix[] | undefined;
  /** The merged partials with `last >= #pivot` and `first <= #reached`. */
  #prefix: unknown[] | undefined;
  #reached = -Infinity;

  constructor(
    partials: SortedList<PartialAggregate<unknown>>,
    merging: Merging<T>,
  ) {
    this.#partials = partials;
    this.#merging = merging;
  }

  /**
   * Drops the cached merges that may include the partial whose last window is
   * `last`.
   */
  invalidate(last: number): void {
    if (last < this.#pivot) this.#suffixes = undefined;
    else this.#prefix = undefined;
  }

  /** The states of window `n`. The next call may mutate them. */
  statesOf(n: number): unknown[] {
    const { plan, stride } = this.#merging;
    const pivot = (Math.floor(n / stride) + 1) * stride;
    if (pivot !== this.#pivot) {
      this.#pivot = pivot;
      this.#suffixes = undefined;
      this.#prefix = undefined;
    }
    const prefix = this.#extendPrefix(n);
    const suffixes = this.#suffixes ??= this.#mergeSuffixes(n);
    while (suffixes.length > 0 && suffixes.at(-1)!.last < n) suffixes.pop();
    const suffix = suffixes.at(-1);
    if (!suffix) return prefix;
    // A merge may change its left side, so copy a suffix that is needed again.
    const left = suffix.last === n
      ? suffix.states
      : plan.merge(plan.create(), suffix.states);
    return plan.merge(left, prefix);
  }

  #extendPrefix(n: number): unknown[] {
    const { plan, states } = this.#merging;
    const pivot = this.#pivot;
    const reached = this.#prefix ? this.#reached : -Infinity;
    const added = this.#partials.between(
      ({ first, last }) => last >= pivot && first > reached,
      startsAfter(n),
    );
    let prefix = this.#prefix ?? plan.create();
    for (const { slot } of added) prefix = plan.merge(prefix, states.get(slot));
    this.#prefix = prefix;
    this.#reached = n;
    return prefix;
  }

  #mergeSuffixes(n: number): Suffix[] {
    const { plan, states } = this.#merging;
    const suffixes: Suffix[] = [];
    const partials = this.#partials.between(reaches(n), reaches(this.#pivot));
    for (const { last, slot } of partials.reverse()) {
      const own = plan.merge(plan.create(), states.get(slot));
      const rest = suffixes.at(-1)?.states;
      suffixes.push({ last, states: rest ? plan.merge(own, rest) : own });
    }
    return suffixes;
  }
}
