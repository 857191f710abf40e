import { checkLimit } from "../internal/checks.ts";
import { ignore } from "../internal/promises.ts";
import type { SourceOptions } from "../internal/types.ts";
import { onAbort } from "./pipe/abort.ts";
import { Branch, type Ending, type Ledger } from "./_branch.ts";
import type { BufferOption } from "./types.ts";

/** Shares one source and one buffer among branches. */
export class Hub implements Ledger {
  held = 0;
  heldForReaders = 0;
  pendingReads = 0;
  /** Wakes the offer that is waiting, if there is one. */
  changed: () => void = ignore;
  readonly #branches = new Set<Branch<unknown>>();
  readonly #limit: number;
  readonly #stopSource: (reason: unknown) => void;
  readonly #unwatch: () => void;

  constructor(
    { maxBuffered = 100_000, signal }: BufferOption & SourceOptions,
    stopSource: (reason: unknown) => void,
  ) {
    checkLimit("split a stream", "maxBuffered", maxBuffered);
    this.#limit = maxBuffered;
    this.#stopSource = stopSource;
    this.#unwatch = onAbort(signal, (reason) => this.#fail(reason));
  }

  /** Adds a branch. */
  open<T>(discard?: (item: T, reason: unknown) => unknown): Branch<T> {
    const branch = new Branch(this, discard);
    this.#branches.add(branch);
    return branch;
  }

  /** Sends `item` down `branch`, as soon as there is demand and room. */
  offer<T>(branch: Branch<T>, item: T): void | Promise<void> {
    if (!this.#accepts(branch)) return this.#offerLater(branch, item);
    if (branch.isOpen) branch.push(item);
  }

  /** Ends every branch, each once its backlog has been read. */
  end(ending?: Ending): void {
    for (const branch of this.#branches) branch.end(ending);
  }

  finished(branch: Branch<unknown>, cancelled?: { reason: unknown }): void {
    this.#branches.delete(branch);
    this.changed();
    if (this.#branches.size > 0) return;
    this.#unwatch();
    if (cancelled) this.#stopSource(cancelled.reason);
  }

  /** Backpressure: the source advances only while some read is pending. */
  #accepts<T>(branch: Branch<T>): boolean {
    return this.pendingReads > 0 &&
      (branch.hasPendingRead || !branch.isOpen || this.held < this.#limit);
  }

  /**
   * Deadlock: a read is pending, the buffer is full, and no reader can drain
   * it.
   */
  #isStuck<T>(branch: Branch<T>): boolean {
    return this.pendingReads > 0 && this.heldForReaders === 0 &&
      !this.#accepts(branch);
  }

  async #offerLater<T>(branch: Branch<T>, item: T): Promise<void> {
    while (this.#branches.size > 0 && !this.#accepts(branch)) {
      // Wait one macrotask before reporting a deadlock, in case a reader is
      // about to start.
      const timer = this.#isStuck(branch)
        ? setTimeout(() => this.#isStuck(branch) && this.#overflow())
        : undefined;
      await new Promise<void>((resolve) => this.changed = resolve);
      this.changed = ignore;
      clearTimeout(timer);
    }
    if (branch.isOpen) branch.push(item);
  }

  #overflow(): void {
    this.#fail(
      new RangeError(
        `Cannot hold more than ${this.#limit} items for branches that are not being read: read them concurrently, cancel one, or raise maxBuffered`,
      ),
    );
  }

  #fail(error: unknown): void {
    for (const branch of this.#branches) branch.settle({ error });
    this.#stopSource(error);
  }
}
