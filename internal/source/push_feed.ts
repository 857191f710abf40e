import { refuse } from "../checks.ts";
import type { SourceOptions } from "../types.ts";
import { isAsync } from "./drain.ts";
import { Feed } from "./feed.ts";
import { writeSource } from "./read.ts";
import type { Sink } from "./sink.ts";
import { withWhere } from "./where.ts";

/** The feed of an aggregator, whose caller pushes the items in. */
export class PushFeed<T> extends Feed<T> {
  isInBatch = false;
  readonly #action: string;
  readonly #batched: boolean | undefined;
  readonly #signal: AbortSignal | undefined;
  #isLocked = false;

  constructor(action: string, sink: Sink<T, unknown>, options: SourceOptions) {
    super(withWhere(action, sink, options), false, options.signal);
    this.#action = action;
    this.#batched = options.batched;
    this.#signal = options.signal;
  }

  override write(chunk: unknown, batched: boolean | undefined): void {
    this.isInBatch = batched === true;
    try {
      super.write(chunk, batched); // Never a promise, as no key is awaited.
    } finally {
      this.isInBatch = false;
    }
  }

  writeAll(source: unknown): void {
    if (isAsync(source)) {
      const rule = "addAll needs a sync source (call add for each async item)";
      refuse(this.#action, rule, source);
    }
    this.#signal?.throwIfAborted();
    writeSource(this.#action, source, this, this.#batched);
  }

  /** Starts a change, or throws if a callback starts one during another. */
  lock(): void {
    if (this.#isLocked) {
      throw new TypeError(
        "Cannot change an aggregator from inside one of its own callbacks",
      );
    }
    this.#isLocked = true;
  }

  unlock(): void {
    this.#isLocked = false;
  }
}

/** Throws because a callback reads its aggregator in the middle of a change. */
export function refuseReentry(action: string): never {
  throw new TypeError(
    `Cannot ${action} from inside one of the aggregator's own callbacks: ` +
      `some items are half added (wait until add, addAll or merge returns)`,
  );
}
