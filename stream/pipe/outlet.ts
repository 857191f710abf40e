import { ignore } from "../../internal/promises.ts";

/** The readable side of a transform. It makes each chunk as that is read. */
export class Outlet<O> {
  readonly readable: ReadableStream<O>;
  /** Whether it has ended, failed or been cancelled. */
  isStopped = false;
  /** Called when the first read begins. */
  onFirstRead: (() => void) | undefined;
  readonly #onError: (reason: unknown) => void;
  #controller!: ReadableStreamDefaultController<O>;
  #isWanted = false;
  /** Whether the reader has had a chunk and not yet asked for another. */
  #isReaderBusy = false;
  #chunks: Iterator<O> | undefined;
  /** One chunk is made ahead, so that the last is known as the last. */
  #ahead: IteratorResult<O> | undefined;
  #onSent: () => void = ignore;
  #onReaderBack: (() => void) | undefined;

  /** `onError` is told of a cancel, and of a chunk that could not be made. */
  constructor(onError: (reason: unknown) => void) {
    this.#onError = onError;
    this.readable = new ReadableStream<O>({
      start: (controller) => void (this.#controller = controller),
      pull: () => this.#pull(),
      cancel: onError,
    }, { highWaterMark: 0 });
  }

  /** Hands out chunks as they are read. Resolves when the last has been. */
  send(chunks: Iterable<O>): Promise<void> {
    return new Promise((done) => this.#start(chunks, done));
  }

  /** Hands out the last chunks, and then closes and calls `onClosed`. */
  end(chunks: Iterable<O>, onClosed: () => void): void {
    this.#start(chunks, () => {
      this.isStopped = true;
      onClosed();
      this.#controller.close();
    });
  }

  /** Waits until the reader is done with what it has had, and asks for more. */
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
        this.#controller.enqueue(value); // It may call `pull`, and so this.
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
