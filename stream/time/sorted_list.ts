/** A chunk that grows past this is split in two. */
const MAX_CHUNK = 256;

/**
 * A monotone predicate, for binary search: false up to some entry, then true.
 */
export type From<E> = (entry: E) => boolean;

/**
 * Entries in an order that the caller keeps. They lie in short chunks, since
 * `shift` and `splice` on one long array take time in proportion to its length.
 */
export class SortedList<E> {
  /** No chunk is empty. */
  #chunks: E[][] = [];

  get first(): E | undefined {
    return this.#chunks[0]?.[0];
  }

  get last(): E | undefined {
    const chunk = this.#chunks[this.#chunks.length - 1];
    return chunk?.[chunk.length - 1];
  }

  /** The first entry that passes `test`. */
  find(test: From<E>): E | undefined {
    const at = this.#chunkFor(test);
    if (at === this.#chunks.length) return undefined;
    const chunk = this.#chunks[at];
    return chunk[search(chunk, test)];
  }

  /** The last entry that fails `test`. */
  findBefore(test: From<E>): E | undefined {
    const at = this.#chunkFor(test);
    const chunks = this.#chunks;
    const position = at < chunks.length ? search(chunks[at], test) : 0;
    return position > 0 ? chunks[at][position - 1] : chunks[at - 1]?.at(-1);
  }

  /** The entries from the first that passes `test` until one passes `stop`. */
  between(test: From<E>, stop: From<E>): E[] {
    const chunks = this.#chunks;
    const entries: E[] = [];
    for (let at = this.#chunkFor(test); at < chunks.length; at++) {
      const chunk = chunks[at];
      for (let i = search(chunk, test); i < chunk.length; i++) {
        if (stop(chunk[i])) return entries;
        entries.push(chunk[i]);
      }
    }
    return entries;
  }

  /** Puts `entry` before the first that passes `test`, or else at the end. */
  insert(entry: E, test: From<E>): void {
    const chunks = this.#chunks;
    if (chunks.length === 0) {
      this.#chunks = [[entry]]; // `push` would leave room for 16 more.
      return;
    }
    const at = Math.min(this.#chunkFor(test), chunks.length - 1);
    const chunk = chunks[at];
    if (test(chunk[chunk.length - 1])) {
      chunk.splice(search(chunk, test), 0, entry);
    } else chunk.push(entry);
    if (chunk.length > MAX_CHUNK) {
      chunks.splice(at + 1, 0, chunk.splice(MAX_CHUNK / 2));
    }
  }

  /** Removes the first entry that passes `test`. There must be one. */
  remove(test: From<E>): void {
    const at = this.#chunkFor(test);
    const chunk = this.#chunks[at];
    chunk.splice(search(chunk, test), 1);
    if (chunk.length === 0) this.#chunks.splice(at, 1);
  }

  /** Removes the first entry. There must be one. */
  shift(): void {
    const chunk = this.#chunks[0];
    chunk.shift();
    if (chunk.length === 0) this.#chunks.shift();
  }

  /** The first chunk that has an entry that passes `test`. */
  #chunkFor(test: From<E>): number {
    const chunks = this.#chunks;
    // Try both ends first: most entries are added last and removed first.
    if (chunks.length === 0 || !test(this.last!)) return chunks.length;
    if (test(chunks[0][chunks[0].length - 1])) return 0;
    return search(chunks, (chunk) => test(chunk[chunk.length - 1]));
  }
}

/**
 * The position of the first of `entries` that passes `test`, or their length.
 */
function search<E>(entries: E[], test: From<E>): number {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = low + high >>> 1;
    if (test(entries[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
