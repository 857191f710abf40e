// Sorting the items of a source in two, for `partition` and `filterOut`.
import { member } from "./_members.ts";
import { immediate } from "./_promises.ts";
import type { Sink } from "./_sink.ts";
import type { Callback, Returns } from "./types.ts";

type Items = ArrayLike<unknown>;

/** A sink that gives `[matched, rest]`. */
export function partitionSink(
  returns: Returns,
): Sink<unknown, unknown, Items[]> {
  const matched: unknown[] = [], rest: unknown[] = [];
  return {
    add(item, passed, index): void {
      (passed ? matched : rest).push(member(returns, item, index));
    },
    result: () => [matched, rest],
    whole: returns !== "values" ? undefined : (items, predicate) => {
      const [mask, count] = maskOf(items, predicate);
      return [
        select(items, mask, 1, count),
        select(items, mask, 0, mask.length - count),
      ];
    },
  };
}

/** A sink that gives the rest, and holds none of the matched items. */
export function restSink(): Sink<unknown, unknown, Items> {
  const rest: unknown[] = [];
  return {
    add(item, passed): void {
      if (!passed) rest.push(item);
    },
    result: () => rest,
    whole(items, predicate): Items {
      const [mask, count] = maskOf(items, predicate);
      return select(items, mask, 0, mask.length - count);
    },
  };
}

/** Partitions a short array, where a mask would cost more than it saves. */
export function partitionShort(
  items: unknown[],
  predicate: Callback<unknown, unknown>,
): Items[] {
  const matched: unknown[] = [], rest: unknown[] = [];
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    if (immediate(predicate(item, i), i)) matched.push(item);
    else rest.push(item);
  }
  return [matched, rest];
}

/** A byte for each item, 1 if it passes, and how many do. */
function maskOf(
  items: Items,
  predicate: Callback<unknown, unknown>,
): [mask: Uint8Array, count: number] {
  const mask = new Uint8Array(items.length);
  let count = 0;
  for (let i = 0; i < mask.length; i++) {
    count += mask[i] = immediate(predicate(items[i], i), i) ? 1 : 0;
  }
  return [mask, count];
}

// Fast because the result has its final size, and no branch depends on the
// data: every item is written, and the next overwrites it unless it belongs.
function select(
  items: Items,
  mask: Uint8Array,
  side: 0 | 1,
  count: number,
): Items {
  // The typed arrays' own `slice` copies; that of Node's Buffer does not.
  const selected: unknown[] | Uint8Array = Array.isArray(items)
    ? new Array(count)
    : Uint8Array.prototype.slice.call(items, 0, count);
  for (let i = 0, at = 0; at < count; i++) {
    selected[at] = items[i];
    at += mask[i] ^ side ^ 1;
  }
  return selected;
}
