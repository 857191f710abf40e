import {
  checkFlag,
  checkFunction,
  checkOptions,
  refuse,
} from "../internal/checks.ts";
import { isIndex } from "./_id_map.ts";
import { immediate, isThenable } from "./_promises.ts";
import type { Sink } from "./_sink.ts";
import type { Callback, SourceOptions } from "./types.ts";

/**
 * Counts the items of a source, finds their keys and hands both to a sink. Its
 * methods return a promise only if there is something to wait for.
 */
export interface Feed<T, K> {
  /** The index of the next item. */
  index: number;
  readonly callback: Callback<T, K>;
  /** Takes a chunk of the source: an item, or a batch of them. */
  write(chunk: unknown, batched: boolean | undefined): void | Promise<void>;
  /** Takes the items of an array one at a time, starting at `from`. */
  each(items: ArrayLike<T>, from: number): void | Promise<void>;
  /** Takes an item, and what the callback returned for it. */
  take(item: T, key: K): void | Promise<void>;
}

/** Whether `value` is an object with a length, and so can be indexed. */
export function isArrayLike(value: unknown): value is ArrayLike<never> {
  return typeof value === "object" &&
    isIndex((value as ArrayLike<unknown> | null)?.length);
}

/** Checks a callback and its options, and applies `thisArg` and `signal`. */
export function prepare<T, K>(
  action: string,
  callback: Callback<T, K>,
  options: SourceOptions = {},
): Callback<T, K> {
  checkFunction(action, "the callback", callback);
  checkOptions(action, options);
  const { thisArg, signal, batched } = options;
  checkFlag(action, "batched", batched);
  const bound = thisArg === undefined ? callback : callback.bind(thisArg);
  if (signal === undefined) return bound;
  if (!signal?.throwIfAborted) {
    refuse(action, "signal must be an AbortSignal", signal);
  }
  return (item, index) => {
    signal.throwIfAborted();
    return bound(item, index);
  };
}

/** A feed into `sink`. Unless it `awaits`, a promised key is an error. */
export function feedOf<T, K>(
  callback: Callback<T, K>,
  sink: Sink<T, K, unknown>,
  awaits: boolean,
): Feed<T, K> {
  const feed: Feed<T, K> = {
    index: 0,
    callback,
    write(chunk, batched): void | Promise<void> {
      if (!batched) {
        return feed.take(chunk as T, callback(chunk as T, feed.index));
      }
      if (!isArrayLike(chunk)) {
        refuse(
          `read item ${feed.index}`,
          "a batched chunk must be an array",
          chunk,
        );
      }
      return sink.addAll ? sink.addAll(chunk, feed) : feed.each(chunk, 0);
    },
    each(items, from): void | Promise<void> {
      while (from < items.length) {
        const waiting = feed.write(items[from++], false);
        if (waiting) return waiting.then(() => feed.each(items, from));
      }
    },
    take: (item, key) =>
      awaits && isThenable(key)
        ? Promise.resolve(key).then((key) => feed.take(item, key))
        : sink.add(item, immediate(key, feed.index), feed.index++),
  };
  return feed;
}
