// Reads any source into a sink. Short arrays can bypass it: see `short.ts`.
import { checkFlag, refuse } from "../checks.ts";
import { checkOptions, type OptionRules } from "../options.ts";
import type { SourceOptions } from "../types.ts";
import { tableOf } from "./chunk.ts";
import { drain, isAsync } from "./drain.ts";
import { Feed } from "./feed.ts";
import { hasLength, isArray, iterate } from "./items.ts";
import type { Sink } from "./sink.ts";
import { withWhere } from "./where.ts";

/** The options of a source, checked. */
export function sourceOptions<O extends SourceOptions>(
  action: string,
  rules: OptionRules,
  given: unknown = {},
): O {
  checkOptions(action, given, rules);
  const { signal, batched } = given as O;
  checkFlag(action, "batched", batched);
  if (signal !== undefined && !signal?.throwIfAborted) {
    refuse(action, "signal must be an AbortSignal", signal);
  }
  return given as O;
}

/**
 * Reads `source` into the sink that `open` makes, and returns the sink's
 * result. For an async source it returns a promise, and bad arguments reject
 * that promise.
 */
export function read<T, O extends SourceOptions>(
  action: string,
  rules: OptionRules,
  source: unknown,
  given: unknown,
  open: (options: O) => Sink<T, unknown>,
): unknown {
  if (isAsync(source)) {
    return (async (): Promise<unknown> => {
      const options = sourceOptions<O>(action, rules, given);
      const { batched, signal } = options;
      const sink = withWhere(action, open(options), options);
      await drain(source, new Feed(sink, true, signal), batched, signal);
      return sink.result();
    })();
  }
  const options = sourceOptions<O>(action, rules, given);
  const { batched, signal } = options;
  const sink = withWhere(action, open(options), options);
  signal?.throwIfAborted();
  writeSource(action, source, new Feed(sink, false, signal), batched);
  signal?.throwIfAborted();
  return sink.result();
}

/** The key and the options, which stdlib-js takes in the other order. */
export function inOrder(
  first: unknown,
  second: unknown,
): [key: unknown, options: unknown] {
  const isKey = (value: unknown): boolean =>
    typeof value === "function" || typeof value === "string" ||
    Array.isArray(value);
  return isKey(second) && !isKey(first) ? [second, first] : [first, second];
}

/** Writes all of a sync source to `feed`. */
export function writeSource<T>(
  action: string,
  source: unknown,
  feed: Feed<T>,
  batched: boolean | undefined,
): void {
  if (!batched && (isArray(source) || tableOf(source))) {
    feed.write(source, true);
    return;
  }
  const object = Object(source);
  if (!(Symbol.iterator in object) && !hasLength(source)) {
    refuse(action, "the source must be an array, iterable or stream", source);
  }
  for (const chunk of iterate(action, object)) feed.write(chunk, batched);
}
