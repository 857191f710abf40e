import { refuse } from "../internal/checks.ts";
import type { WhereOption } from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import { ignore } from "../internal/promises.ts";
import type { Block } from "../internal/source/block.ts";
import { drain } from "../internal/source/drain.ts";
import { Feed } from "../internal/source/feed.ts";
import { SOURCE } from "../internal/source/option_rules.ts";
import { sourceOptions } from "../internal/source/read.ts";
import { predicateSelector } from "../internal/source/selector.ts";
import { withWhere } from "../internal/source/where.ts";
import type {
  Callback,
  Guard,
  SourceOptions,
  Unbatched,
} from "../internal/types.ts";
import { Hub } from "./_hub.ts";
import { refuseCheckpoints } from "./pipe/checkpoint.ts";
import type { BufferOption } from "./types.ts";

const OPTIONS: OptionRules = {
  ...SOURCE,
  maxBuffered: true,
  returns: "use partition",
};

/** Partitions a stream by a type guard, and narrows both branches. */
export function partitionStream<
  C,
  U extends Unbatched<C, B>,
  B extends boolean = false,
>(
  readable: ReadableStream<C>,
  predicate: Guard<Unbatched<C, B>, U>,
  options?: SourceOptions<B> & BufferOption & WhereOption<Unbatched<C, B>>,
): [
  matched: ReadableStream<U>,
  rest: ReadableStream<Exclude<Unbatched<C, B>, U>>,
];
/**
 * Splits a stream into the items that pass a predicate and the rest. The two
 * branches never drop an item, and together hold at most `maxBuffered`. Within
 * that limit, they can be read one after the other.
 *
 * @example
 * ```ts
 * import { partitionStream } from "@sheaf/sheaf/stream";
 * import { assertEquals } from "@std/assert";
 *
 * const [odd, even] = partitionStream(ReadableStream.from([1, 2, 3]), (n) => n % 2);
 * assertEquals(await Array.fromAsync(odd), [1, 3]);
 * assertEquals(await Array.fromAsync(even), [2]);
 * ```
 */
export function partitionStream<C, B extends boolean = false>(
  readable: ReadableStream<C>,
  predicate: Callback<Unbatched<C, B>, unknown>,
  options?: SourceOptions<B> & BufferOption & WhereOption<Unbatched<C, B>>,
): [
  matched: ReadableStream<Unbatched<C, B>>,
  rest: ReadableStream<Unbatched<C, B>>,
];
export function partitionStream(
  readable: ReadableStream<unknown>,
  predicate: Callback<unknown, unknown>,
  options: SourceOptions & BufferOption = {},
): unknown {
  const action = "partition a stream";
  if (!readable?.getReader || readable.locked) {
    refuse(action, "expected a ReadableStream that is not locked", readable);
  }
  const { thisArg, batched } = sourceOptions(action, OPTIONS, options);
  refuseCheckpoints(action, options);
  const key = predicateSelector(action, predicate, thisArg);
  const reading = new AbortController();
  const hub = new Hub(options, (reason) => reading.abort(reason));
  const matched = hub.open();
  const rest = hub.open();

  function add(block: Block<unknown>): void | Promise<void> {
    let waiting: void | Promise<void> = undefined;
    block.eachKey((passed, i) => {
      waiting = hub.offer(passed ? matched : rest, block.itemAt(i));
    });
    return waiting;
  }

  const sink = { key, blockSize: 1, add, result: ignore };
  const feed = new Feed(withWhere(action, sink, options), true, reading.signal);
  drain(readable, feed, batched, reading.signal).then(
    () => hub.end(),
    (error) => hub.end({ error }),
  );
  return [matched.stream, rest.stream];
}
