import type {
  Accumulator,
  InferLast,
  Same,
} from "../../internal/fold/types.ts";
import { detach } from "../../internal/keys/copy.ts";
import type {
  CallbackOrName,
  Having,
  NameOf,
  ValueAt,
} from "../../internal/names.ts";
import type { Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { define, selectorOf } from "./_define.ts";
import { objectFold } from "./_object_fold.ts";

/**
 * The value of the first item, even if it is `null` or `undefined`.
 *
 * @example
 * ```ts
 * import { first, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([null, 2], first()), null);
 * ```
 */
export function first<T, N extends NameOf<T>>(
  name: N,
): Accumulator<Having<T, N>, ValueAt<T, N> | undefined>;
/** The first item. */
export function first<T>(): Accumulator<T, Same<T> | undefined>;
/** @ignore Not to be called. It spares callbacks their annotations. */
export function first<T>(...args: InferLast): () => T;
/** What a callback gives for the first item, even if that is missing. */
export function first<T, V>(
  value: CallbackOrName<Callback<T, V>, NameOf<T>>,
): Accumulator<T, V | undefined>;
export function first(value?: unknown): unknown {
  return end("first", value);
}

/**
 * The value of the last item, even if it is `null` or `undefined`.
 *
 * @example
 * ```ts
 * import { last, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["a", "b"], last((s) => s.toUpperCase())), "B");
 * ```
 */
export function last<T, N extends NameOf<T>>(
  name: N,
): Accumulator<Having<T, N>, ValueAt<T, N> | undefined>;
/** The last item. */
export function last<T>(): Accumulator<T, Same<T> | undefined>;
/** @ignore Not to be called. It spares callbacks their annotations. */
export function last<T>(...args: InferLast): () => T;
/** What a callback gives for the last item, even if that is missing. */
export function last<T, V>(
  value: CallbackOrName<Callback<T, V>, NameOf<T>>,
): Accumulator<T, V | undefined>;
export function last(value?: unknown): unknown {
  return end("last", value);
}

/**
 * The value of every item, in order, with `null` and `undefined` kept.
 *
 * @example
 * ```ts
 * import { collect, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["a", "bc"], collect((s) => s.length)), [1, 2]);
 * ```
 */
export function collect<T, N extends NameOf<T>>(
  name: N,
): Accumulator<Having<T, N>, ValueAt<T, N>[]>;
/** Every item, in order. */
export function collect<T>(): Accumulator<T, Same<T>[]>;
/** @ignore Not to be called. It spares callbacks their annotations. */
export function collect<T>(...args: InferLast): () => T;
/** What a callback gives for every item, in order. */
export function collect<T, V>(
  value: CallbackOrName<Callback<T, V>, NameOf<T>>,
): Accumulator<T, V[]>;
export function collect<T>(value?: unknown): unknown {
  const selector = selectorOf<T>("collect", value);
  return define<T, unknown[], unknown[]>({
    name: "collect",
    signature: "collect",
    selectors: [selector],
    create,
    fold: (context) => objectFold(context, { selector, create, write: push }),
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

function push(
  lists: unknown[][],
  ids: Int32Array,
  vector: Vector,
  count: number,
): void {
  for (let i = 0; i < count; i++) lists[ids[i]].push(vector.valueAt(i));
}

/** The state is an array of no value or one. */
function end<T>(name: "first" | "last", value: unknown): unknown {
  const selector = selectorOf<T>(name, value);
  const takesMore = (held: unknown[]): boolean =>
    name === "last" || held.length === 0;

  function write(
    states: unknown[][],
    ids: Int32Array,
    vector: Vector,
    count: number,
  ): void {
    for (let i = 0; i < count; i++) {
      const held = states[ids[i]];
      if (takesMore(held)) held[0] = detach(vector.snapshotAt(i));
    }
  }

  return define<T, unknown, unknown[]>({
    name,
    signature: name,
    selectors: [selector],
    create,
    fold: (context) => objectFold(context, { selector, create, write }),
    merge(left, right): unknown[] {
      if (right.length > 0 && takesMore(left)) left[0] = detach(right[0]);
      return left;
    },
    result: (held) => detach(held[0]),
  });
}
