import type { Counter } from "../../internal/fold/counter.ts";
import type { Fold } from "../../internal/fold/definition.ts";
import type { Accumulator, InferLast } from "../../internal/fold/types.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
} from "../../internal/names.ts";
import { immediate } from "../../internal/promises.ts";
import type { Input } from "../../internal/source/input.ts";
import { mapSelector, type Selector } from "../../internal/source/selector.ts";
import { MISSING } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { checkNoSettings, define, selectorOf } from "./_define.ts";

/**
 * Counts the items in which a property or a column is not missing, as SQL does.
 * `count()` counts every item, and `count(predicate)` those that pass.
 *
 * @example
 * ```ts
 * import { count, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const spec = { all: count(), late: count((delay: number) => delay > 0) };
 * assertEquals(summarize([-2, 0, 15], spec), { all: 3, late: 1 });
 * ```
 */
export function count<T, N extends NameOf<T>>(
  name: N | Hint<T, N>,
): Accumulator<Having<T, N>, number>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function count<T>(...args: InferLast): () => T;
/** Counts the items, or those that pass a predicate. */
export function count<T = unknown>(
  predicate?: CallbackOrName<Callback<T, unknown>, NameOf<T>>,
): Accumulator<T, number>;
export function count<T>(which?: unknown, extra?: unknown): unknown {
  checkNoSettings("count", extra);
  const selector = which === undefined ? undefined : countable<T>(which);
  return define<T, number, number>({
    name: "count",
    signature: "count",
    selectors: selector ? [selector] : [],
    order: "free",
    isAdditive: true,
    create: () => 0,
    fold: ({ counter, input }) =>
      countFold(counter(), selector && input(selector)),
    merge: (left, right) => left + right,
    result: (state) => state,
  });
}

/** A selector whose value is missing for the items that do not count. */
function countable<T>(which: unknown): Selector<T> {
  const selector = selectorOf<T>("count", which);
  if (typeof which === "string") return selector;
  return mapSelector(
    selector,
    (verdict, index) => immediate(verdict, index) ? 1 : undefined,
  );
}

function countFold<T>(
  counter: Counter,
  values: Input<T> | undefined,
): Fold<T, number> {
  return {
    grow(): void {},
    read(block): void {
      values?.read(block);
    },
    write({ count }, ids): void {
      if (!values || !(values.vector.kinds & MISSING)) return;
      const { tags } = values.vector;
      for (let i = 0; i < count; i++) {
        if (tags[i] === MISSING) counter.skip(ids[i]);
      }
    },
    get: (id) => counter.get(id),
    set: (id, count) => counter.set(id, count),
  };
}
