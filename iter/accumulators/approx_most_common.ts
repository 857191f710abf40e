// The summary of Misra and Gries ("Finding repeated elements", 1982), merged as
// by Agarwal, Cormode, Huang, Phillips, Wei and Yi ("Mergeable summaries", 2012).
//
// The counter of those papers is `count + error - floor` here. An item adds 1 to
// the sum of the counters. Raising the floor by d takes d from each of more than
// `capacity` of them. A merge adds the counters, and adds the floors. So `floor`,
// which no error exceeds, stays below items / capacity.
import { checkNumber } from "../../internal/checks.ts";
import type {
  Accumulator,
  InferLast,
  Same,
} from "../../internal/fold/types.ts";
import { cloneKey } from "../../internal/keys/copy.ts";
import { UNLIMITED } from "../../internal/keys/key_table.ts";
import type { CallbackOrName, Named, Names } from "../../internal/names.ts";
import { mapSelector } from "../../internal/source/selector.ts";
import { MISSING, type Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import type { Deferred, Estimates } from "../spec_result.ts";
import { checkHowMany, checkSettings, define } from "./_define.ts";
import {
  type Frequencies,
  isCountForEach,
  leaders,
} from "./distinct/frequencies.ts";
import { dropKeyTable, keptKeySelector, keyTableOf } from "./distinct/keyed.ts";
import { objectFold } from "./folds/object_fold.ts";
import { selectRanks } from "./quantiles/select.ts";
import { unrounder } from "./distinct/unrounded.ts";
import type { HavingAll, PresentAt } from "./most_common.ts";

/** The options of {@linkcode approxMostCommon}. */
export interface ApproxMostCommonOptions {
  /**
   * No error is more than items / capacity, and at most twice this many values
   * are held. It is from `k` to 4,000,000, and 10,000 by default.
   */
  capacity?: number;
}

interface Sketch extends Frequencies {
  /** How often each value may have occurred while it was not held. */
  errors: number[];
  /** No value that is not held has occurred more often than this. */
  floor: number;
}

const NAME = "approxMostCommon";
/** Bounds the memory of a merge, which holds up to four times as many values. */
const MAX_CAPACITY = 4e6;

/**
 * `mostCommon` in bounded memory. It gives `[value, count, error]`: the true
 * count is from `count` to `count + error`, and `error` is at most the number of
 * items over `capacity`, after merges too.
 *
 * @example
 * ```ts
 * import { approxMostCommon, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const hits = Array.from({ length: 90_000 }, (_, n) => n % 3 ? `/${n}` : "/");
 * assertEquals(summarize(hits, approxMostCommon(1)), [["/", 30_000, 0]]);
 * ```
 */
export function approxMostCommon<T, const N extends Names<T>>(
  k: number,
  names: Named<T, N>,
  options?: ApproxMostCommonOptions,
):
  & Accumulator<HavingAll<T, N>, Estimates<PresentAt<T, N>>>
  & Deferred<T, ["estimates", N]>;
/** Estimates the `k` most frequent of the items themselves. */
export function approxMostCommon<T>(
  k: number,
  value?: undefined,
  options?: ApproxMostCommonOptions,
): Accumulator<T, Estimates<NonNullable<Same<T>>>>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function approxMostCommon<T>(...args: InferLast): () => T;
/** Estimates the `k` values that a callback gives most often. */
export function approxMostCommon<T, V>(
  k: number,
  value: CallbackOrName<Callback<T, V>, Names<T>>,
  options?: ApproxMostCommonOptions,
): Accumulator<T, Estimates<NonNullable<V>>>;
export function approxMostCommon<T>(
  k: number,
  value?: unknown,
  options: ApproxMostCommonOptions = {},
): unknown {
  checkHowMany(NAME, k);
  const selector = keptKeySelector<T>(NAME, value);
  checkSettings(NAME, options, { capacity: true });
  const { capacity = 10_000 } = options;
  const least = Math.max(k, 1);
  checkNumber(
    `make ${NAME}`,
    `capacity must be an integer from ${least} to ${MAX_CAPACITY}, and at least k`,
    capacity,
    (n) => Number.isInteger(n) && n >= least && n <= MAX_CAPACITY,
  );

  // Waiting for twice the capacity amortizes `cut` over many items.
  function keepSmall(sketch: Sketch): Sketch {
    if (sketch.keys.length > 2 * capacity) cut(sketch, capacity);
    return sketch;
  }

  function write(
    sketches: Sketch[],
    ids: Int32Array,
    vector: Vector,
    count: number,
  ): void {
    for (let i = 0; i < count; i++) {
      if (vector.tags[i] === MISSING) continue;
      const sketch = sketches[ids[i]];
      const id = hold(sketch, vector.valueAt(i));
      sketch.counts[id]++;
      keepSmall(sketch);
    }
  }

  return define<T, Estimates<unknown>, Sketch>({
    name: NAME,
    signature: `${NAME}(${k}, ${capacity})`,
    selectors: [selector],
    order: "matters",
    keyed: true,
    create,
    fold: (context) =>
      objectFold(context, {
        selector: mapSelector(selector, unrounder()),
        create,
        write,
      }),
    isIntact: ({ keys, counts, errors, floor }) =>
      isCountForEach(keys, counts) && isCountForEach(keys, errors) &&
      Number.isInteger(floor) && errors.every((error) => error <= floor),
    merge: (left, right) => keepSmall(combine(left, right)),
    result: ({ keys, counts, errors }) =>
      leaders(counts, k).map((id) => [
        cloneKey(keys[id]),
        counts[id],
        errors[id],
      ]),
  });
}

function create(): Sketch {
  return { keys: [], counts: [], errors: [], floor: 0 };
}

/** The position of `key`, which is inserted if it is new. */
function hold(sketch: Sketch, key: unknown): number {
  const id = keyTableOf(sketch, UNLIMITED).idOf(key);
  if (id === sketch.counts.length) {
    sketch.counts.push(0);
    sketch.errors.push(sketch.floor);
  }
  return id;
}

function combine(left: Sketch, right: Sketch): Sketch {
  const ids = right.keys.map((key) => hold(left, key));
  // A value that `right` does not hold may have occurred `right.floor` times
  // there. For those that it holds, the loop substitutes its own error.
  left.errors = left.errors.map((error) => error + right.floor);
  ids.forEach((id, at) => {
    left.counts[id] += right.counts[at];
    left.errors[id] += right.errors[at] - right.floor;
  });
  left.floor += right.floor;
  return left;
}

/** Keeps the `size` values that may have occurred most often, in their order. */
function cut(sketch: Sketch, size: number): void {
  const { keys, counts, errors } = sketch;
  const bounds = new Float64Array(keys.length);
  for (let id = 0; id < keys.length; id++) bounds[id] = counts[id] + errors[id];
  const rank = keys.length - size - 1;
  selectRanks(bounds, keys.length, [rank]);
  const floor = bounds[rank];
  let ties = bounds.subarray(rank + 1).filter((n) => n === floor).length;
  const kept: number[] = [];
  for (let id = 0; id < keys.length; id++) {
    const bound = counts[id] + errors[id];
    if (bound < floor || bound === floor && ties === 0) continue;
    if (bound === floor) ties--;
    kept.push(id);
  }
  sketch.keys = kept.map((id) => keys[id]);
  sketch.counts = kept.map((id) => counts[id]);
  sketch.errors = kept.map((id) => errors[id]);
  sketch.floor = floor;
  dropKeyTable(sketch);
}
