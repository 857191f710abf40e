/** How a source ended: with an error, or else normally. */
export type Ending = { error: unknown } | undefined;

/** The counts and callbacks through which a branch reports to its hub. */
export interface Ledger {
  /** How many items are buffered, over all branches. */
  held: number;
  /** How many of those items are in branches that have had a first read. */
  heldForReaders: number;
  /** How many branches have a pending read. */
  pendingReads: number;
  /** Called when one of the counts has changed because of a reader. */
  changed(): void;
  /** Called once for each branch, when it is closed, errored or cancelled. */
  finished(branch: Branch<unknown>, cancelled?: { reason: unknown }): void;
}

/**
 * A readable stream with its own backlog. The stream's queue stays empty,
 * because it cannot be inspected and Node drains it in quadratic time.
 */
export class Branch<T> {
  readonly stream: ReadableStream<T>;
  /** Whether the branch still accepts items. */
  isOpen = true;
  readonly #ledger: Ledger;
  /** What each item adds to the ledger: 1, or 0 for a stream of branches. */
  readonly #weight: number;
  #controller!: ReadableStreamDefaultController<T>;
  // A queue of two stacks: items arrive on one, and leave from the other.
  #arriving: T[] = [];
  #leaving: T[] = [];
  #begun = false;
  #hasPendingRead = false;
  #ended: [Ending] | undefined;

  /**
   * A stream of branches has `discard`, which a cancel calls on each unread
   * one.
   */
  constructor(ledger: Ledger, discard?: (item: T, reason: unknown) => unknown) {
    this.#ledger = ledger;
    this.#weight = discard ? 0 : 1;
    this.stream = new ReadableStream<T>({
      start: (controller) => void (this.#controller = controller),
      pull: () => this.#pull(),
      cancel: (reason) => {
        for (const item of this.#finish({ reason })) discard?.(item, reason);
      },
    }, { highWaterMark: 0 });
  }

  /** Whether a read is pending, so that an item would not be buffered. */
  get hasPendingRead(): boolean {
    return this.#hasPendingRead;
  }

  /** Gives `item` to a pending read, or else buffers it. */
  push(item: T): void {
    if (this.#hasPendingRead) {
      this.#setPendingRead(false);
      this.#controller.enqueue(item);
    } else {
      this.#arriving.push(item);
      this.#count(1);
    }
  }

  /** Ends the stream once its backlog has been read. */
  end(ending: Ending): void {
    this.#ended = [ending];
    if (this.#backlog === 0) this.settle(ending);
  }

  /** Ends the stream now. */
  settle(ending: Ending): void {
    if (!this.isOpen) return;
    this.#finish();
    if (ending) this.#controller.error(ending.error);
    else this.#controller.close();
  }

  get #backlog(): number {
    return this.#arriving.length + this.#leaving.length;
  }

  #pull(): void {
    if (!this.#begun) {
      this.#ledger.heldForReaders += this.#backlog * this.#weight;
    }
    this.#begun = true;
    if (this.#backlog === 0) {
      this.#setPendingRead(true);
    } else {
      if (this.#leaving.length === 0) {
        this.#leaving = this.#arriving.reverse();
        this.#arriving = [];
      }
      this.#count(-1);
      this.#controller.enqueue(this.#leaving.pop()!);
      if (this.#ended) this.end(this.#ended[0]);
    }
    this.#ledger.changed();
  }

  /**
   * Subtracts the branch from the shared counts, and returns its unread items.
   */
  #finish(cancelled?: { reason: unknown }): T[] {
    const unread = this.#leaving.splice(0).concat(this.#arriving.splice(0));
    this.isOpen = false;
    this.#setPendingRead(false);
    this.#count(-unread.length);
    this.#ledger.finished(this, cancelled);
    return unread;
  }

  #count(items: number): void {
    this.#ledger.held += items * this.#weight;
    if (this.#begun) this.#ledger.heldForReaders += items * this.#weight;
  }

  #setPendingRead(isPending: boolean): void {
    this.#ledger.pendingReads += +isPending - +this.#hasPendingRead;
    this.#hasPendingRead = isPending;
  }
}
