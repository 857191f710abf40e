import { checkFlag } from "../../internal/checks.ts";
import type {
  Accumulator,
  InferLast,
  Same,
} from "../../internal/fold/types.ts";
import { detach } from "../../internal/keys/copy.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
  ValueAt,
} from "../../internal/names.ts";
import { MISSING, type Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import type { Deferred, Kept } from "../spec_result.ts";
import { checkSettings, define, selectorOf } from "./_define.ts";
import { objectFold } from "./folds/object_fold.ts";

/** The options of {@linkcode first}, {@linkcode last} and {@linkcode collect}. */
export interface SkipMissingOption<Skip extends boolean = boolean> {
  /** Leaves out `null` and `undefined`, which are kept by default. */
  skipMissing?: Skip;
}

/**
 * The value of the first item, even if it is `null` or `undefined`. With
 * `skipMissing`, the first value that is neither.
 *
 * @example
 * ```ts
 * import { first, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([null, 2], first()), null);
 * assertEquals(summarize([null, 2], first(undefined, { skipMissing: true })), 2);
 * ```
 */
export function first<
  T,
  N extends NameOf<T>,
  const Skip extends boolean = false,
>(
  name: N | Hint<T, N>,
  options?: SkipMissingOption<Skip>,
):
  & Accumulator<Having<T, N>, Kept<ValueAt<T, N>, Skip> | undefined>
  & Deferred<T, ["value", N, Skip]>;
/** The first item. */
export function first<T, const Skip extends boolean = false>(
  value?: undefined,
  options?: SkipMissingOption<Skip>,
): Accumulator<T, Kept<Same<T>, Skip> | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function first<T>(...args: InferLast): () => T;
/** What a callback gives for the first item. */
export function first<T, V, const Skip extends boolean = false>(
  value: CallbackOrName<Callback<T, V>, NameOf<T>>,
  options?: SkipMissingOption<Skip>,
): Accumulator<T, Kept<V, Skip> | undefined>;
export function first(value?: unknown, options?: SkipMissingOption): unknown {
  return end("first", value, options);
}

/**
 * The value of the last item, even if it is `null` or `undefined`. With
 * `skipMissing`, the last value that is neither.
 *
 * @example
 * ```ts
 * import { last, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["a", "b"], last((s) => s.toUpperCase())), "B");
 * ```
 */
export function last<
  T,
  N extends NameOf<T>,
  const Skip extends boolean = false,
>(
  name: N | Hint<T, N>,
  options?: SkipMissingOption<Skip>,
):
  & Accumulator<Having<T, N>, Kept<ValueAt<T, N>, Skip> | undefined>
  & Deferred<T, ["value", N, Skip]>;
/** The last item. */
export function last<T, const Skip extends boolean = false>(
  value?: undefined,
  options?: SkipMissingOption<Skip>,
): Accumulator<T, Kept<Same<T>, Skip> | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function last<T>(...args: InferLast): () => T;
/** What a callback gives for the last item. */
export function last<T, V, const Skip extends boolean = false>(
  value: CallbackOrName<Callback<T, V>, NameOf<T>>,
  options?: SkipMissingOption<Skip>,
): Accumulator<T, Kept<V, Skip> | undefined>;
export function last(value?: unknown, options?: SkipMissingOption): unknown {
  return end("last", value, options);
}

/**
 * The value of every item, in order, with `null` and `undefined` kept
 * unless `skipMissing` is set.
 *
 * @example
 * ```ts
 * import { collect, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["a", "bc"], collect((s) => s.length)), [1, 2]);
 * ```
 */
export function collect<
  T,
  N extends NameOf<T>,
  const Skip extends boolean = false,
>(
  name: N | Hint<T, N>,
  options?: SkipMissingOption<Skip>,
):
  & Accumulator<Having<T, N>, Kept<ValueAt<T, N>, Skip>[]>
  & Deferred<T, ["values", N, Skip]>;
/** Every item, in order. */
export function collect<T, const Skip extends boolean = false>(
  value?: undefined,
  options?: SkipMissingOption<Skip>,
): Accumulator<T, Kept<Same<T>, Skip>[]>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function collect<T>(...args: InferLast): () => T;
/** What a callback gives for every item, in order. */
export function collect<T, V, const Skip extends boolean = false>(
  value: CallbackOrName<Callback<T, V>, NameOf<T>>,
  options?: SkipMissingOption<Skip>,
): Accumulator<T, Kept<V, Skip>[]>;
export function collect<T>(
  value?: unknown,
  options?: SkipMissingOption,
): unknown {
  const selector = selectorOf<T>("collect", value);
  const { signature, skipped } = readOptions("collect", options);

  function write(
    lists: unknown[][],
    ids: Int32Array,
    vector: Vector,
    count: number,
  ): void {
    for (let i = 0; i < count; i++) {
      if (vector.tags[i] !== skipped) lists[ids[i]].push(vector.valueAt(i));
    }
  }

  return define<T, unknown[], unknown[]>({
    name: "collect",
    signature,
    selectors: [selector],
    order: "matters",
    create,
    fold: (context) => objectFold(context, { selector, create, write }),
    merge: append,
    result: (values) => values.slice(),
  });
}

/** Adds `right` to the end of `left`, however long it is. */
export function append<V>(left: V[], right: V[]): V[] {
  for (let i = 0, { length } = right; i < length; i++) left.push(right[i]);
  return left;
}

function create(): unknown[] {
  return [];
}

/** The signature under these options, and the tag of the values to leave out. */
function readOptions(
  name: string,
  options: SkipMissingOption | undefined,
): { signature: string; skipped: number } {
  // A number is the index that `names.map(first)` passes.
  if (typeof options === "number") return readOptions(name, undefined);
  checkSettings(name, options, {
    skipMissing: true,
    skipNulls: "skipMissing",
    ignoreNulls: "skipMissing",
    sort: "sort the result",
  });
  checkFlag(`make ${name}`, "skipMissing", options?.skipMissing);
  return options?.skipMissing
    ? { signature: `${name}(skipMissing)`, skipped: MISSING }
    : { signature: name, skipped: 0 };
}

/**
 * Implements `first` and `last`. The state is an array of at most one value.
 */
function end<T>(
  name: "first" | "last",
  value: unknown,
  options: SkipMissingOption | undefined,
): unknown {
  const selector = selectorOf<T>(name, value);
  const { signature, skipped } = readOptions(name, options);
  const takesMore = (held: unknown[]): boolean =>
    name === "last" || held.length === 0;

  function write(
    states: unknown[][],
    ids: Int32Array,
    vector: Vector,
    count: number,
  ): void {
    for (let i = 0; i < count; i++) {
      if (vector.tags[i] === skipped) continue;
      const held = states[ids[i]];
      if (takesMore(held)) held[0] = detach(vector.snapshotAt(i));
    }
  }

  return define<T, unknown, unknown[]>({
    name,
    signature,
    selectors: [selector],
    order: "matters",
    create,
    fold: (context) => objectFold(context, { selector, create, write }),
    merge(left, right): unknown[] {
      if (right.length > 0 && takesMore(left)) left[0] = detach(right[0]);
      return left;
    },
    result: (held) => detach(held[0]),
  });
}
