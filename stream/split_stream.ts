import { keySelector } from "../internal/keys/key_selector.ts";
import { KeyTable } from "../internal/keys/key_table.ts";
import type { OptionRules } from "../internal/options.ts";
import { ignore } from "../internal/promises.ts";
import type { Block } from "../internal/source/block.ts";
import { Feed } from "../internal/source/feed.ts";
import { KEYED } from "../internal/source/option_rules.ts";
import { sourceOptions } from "../internal/source/read.ts";
import { withWhere } from "../internal/source/where.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
import type { Callback, KeyOptions, Unbatched } from "../internal/types.ts";
import type { Branch } from "./_branch.ts";
import { Hub } from "./_hub.ts";
import { refuseCheckpoints } from "./pipe/checkpoint.ts";
import { inlet } from "./pipe/inlet.ts";
import { asNative } from "./pipe/native.ts";
import type {
  BufferOption,
  DeriveHint,
  InputChunk,
  StreamWhere,
} from "./types.ts";

const OPTIONS: OptionRules = { ...KEYED, maxBuffered: true };

/**
 * Splits a stream into a branch for each key, and emits `[key, branch]` as each
 * key first appears. Branches never drop an item, and together hold at most
 * `maxBuffered`. Within that limit, they can be read one after the other.
 *
 * @example
 * ```ts
 * import { SplitStream } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const branches = ReadableStream.from([1, 2, 3])
 *   .pipeThrough(new SplitStream((n) => n % 2));
 * const seen = [];
 * for await (const [key, branch] of branches) {
 *   seen.push([key, await Array.fromAsync(branch)]);
 * }
 * assertEquals(seen, [[1, [1, 3]], [0, [2]]]);
 * ```
 */
export class SplitStream<
  C,
  const K,
  B extends boolean = false,
  T = Unbatched<C, B>,
  const N extends Names<T> = never,
> {
  /** Takes the items, or batches of them if `batched`. */
  readonly writable: WritableStream<InputChunk<C, T, B>>;
  /** Gives each new key with its branch. */
  readonly readable: ReadableStream<
    [key: Awaited<KeyFor<T, K, N>>, branch: ReadableStream<T>]
  >;

  /** Checks its arguments, and throws if one is bad. */
  constructor(
    key: Callback<T, K> | Spelt<N> | DeriveHint<C, B>,
    options:
      & KeyOptions<Awaited<KeyFor<T, K, N>>, B>
      & BufferOption
      & StreamWhere<C, B, T> = {},
  ) {
    type Key = Awaited<KeyFor<T, K, N>>;
    const action = "split a stream";
    const { thisArg } = sourceOptions(action, OPTIONS, options);
    refuseCheckpoints(action, options);
    const selector = keySelector<T>(action, key, thisArg);
    const table = new KeyTable(options);
    const hub = new Hub(options, (reason) => sides.stop(reason));
    const branches: Branch<T>[] = [];
    type Pair = [Key, ReadableStream<T>];
    // A branch that was never handed out has no one else to cancel it.
    const pairs = hub.open<Pair>(([, stream], reason) => stream.cancel(reason));

    function route(item: T, key: Key): void | Promise<void> {
      const id = pairs.isOpen ? table.idOf(key) : table.find(key);
      if (id === undefined) return;
      if (id < branches.length) return hub.offer(branches[id], item);
      branches.push(hub.open());
      // Offer the item first: pushing the pair would use up the pending read.
      const waiting = hub.offer(branches[id], item);
      pairs.push([table.keyAt(id), branches[id].stream]);
      return waiting;
    }

    function add(block: Block<T>): void | Promise<void> {
      let waiting: void | Promise<void> = undefined;
      block.eachKey((key, i) => {
        waiting = route(block.itemAt(i), key as Key);
      });
      return waiting;
    }

    const sink = { key: selector, blockSize: 1, add, result: ignore };
    const sides = inlet<InputChunk<C, T, B>>(
      new Feed(withWhere(action, sink, options), true, options.signal),
      options.batched,
      () => hub.end(),
      (error) => hub.end({ error }),
    );
    this.writable = sides.writable;
    this.readable = pairs.stream;
    return asNative(this);
  }
}
