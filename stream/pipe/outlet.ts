import { ignore } from "../../internal/promises.ts";

/**
 * The readable side of a transform. It computes chunks lazily, as they are
 * read.
 */
export class Outlet<O> {
  readonly readable: ReadableStream<O>;
  /** Whether the stream has ended, failed or been cancelled. */
  isStopped = false;
  /** Called when the first read begins. */
  onFirstRead: (() => void) | undefined;
  readonly #onError: (reason: unknown) => void;
  #controller!: ReadableStreamDefaultController<O>;
  #isWanted = false;
  /** Whether the reader has had a chunk and not yet asked for another. */
  #isReaderBusy = false;
  #chunks: Iterator<O> | undefined;
  /**
   * A lookahead of one chunk, which shows when the last chunk has been sent.
   */
  #ahead: IteratorResult<O> | undefined;
  #onSent: () => void = ignore;
  #onReaderBack: (() => void) | undefined;

  /** `onError` is called on a cancel, and when computing a chunk throws. */
  constructor(onError: (reason: unknown) => void) {
    this.#onError = onError;
    this.readable = new ReadableStream<O>({
      start: (controller) => void (this.#controller = controller),
      pull: () => this.#pull(),
      cancel: onError,
    }, { highWaterMark: 0 });
  }

  /**
   * Delivers `chunks` as they are read. Resolves once the last has been read.
   */
  send(chunks: Iterable<O>): Promise<void> {
    return new Promise((done) => this.#start(chunks, done));
  }

  /** Delivers the final chunks, and then calls `onClosed` and closes. */
  end(chunks: Iterable<O>, onClosed: () => void): void {
    this.#start(chunks, () => {
      this.isStopped = true;
      onClosed();
      this.#controller.close();
    });
  }

  /** Waits until the reader has handled its last chunk and asks for another. */
  readerBack(): void | Promise<void> {
    if (!this.#isReaderBusy) return;
    return new Promise((back) => void (this.#onReaderBack = back));
  }

  /** Drops what has not been read, and errors the stream. */
  error(reason: unknown): void {
    this.isStopped = true;
    this.#chunks = undefined;
    this.#ahead = undefined;
    this.#controller.error(reason);
  }

  #start(chunks: Iterable<O>, onSent: () => void): void {
    if (this.isStopped) return;
    this.#chunks = chunks[Symbol.iterator]();
    this.#onSent = onSent;
    this.#deliver();
  }

  #pull(): void {
    this.#isWanted = true;
    this.#isReaderBusy = false;
    this.#onReaderBack?.();
    this.#onReaderBack = undefined;
    this.onFirstRead?.();
    this.onFirstRead = undefined;
    this.#deliver();
  }

  #deliver(): void {
    try {
      this.#ahead ??= this.#chunks?.next();
      if (this.#isWanted && this.#ahead && !this.#ahead.done) {
        const { value } = this.#ahead;
        this.#isWanted = false;
        this.#isReaderBusy = true;
        this.#ahead = undefined;
        this.#controller.enqueue(value); // May re-enter through `pull`.
        this.#ahead ??= this.#chunks?.next();
      }
      if (this.#ahead?.done) {
        this.#chunks = undefined;
        this.#ahead = undefined;
        this.#onSent();
      }
    } catch (error) {
      this.#onError(error);
    }
  }
}
