import { refuse } from "../checks.ts";
import { withCapacity } from "../capacity.ts";
import type { Block } from "../source/block.ts";
import { readsCells } from "../source/selector.ts";
import { CodeTable } from "./code_table.ts";
import { forecast } from "./forecast.ts";
import { IdReader } from "./id_reader.ts";
import { KeyTable, UNLIMITED } from "./key_table.ts";
import { checkNewGroup, groupLimit, tooManyGroups } from "./limit.ts";
import { PairCache } from "./pair_cache.ts";
import { QuickIds } from "./quick_ids.ts";
import type { Keys } from "./table.ts";

/**
 * The key table for tuples of one length. Each position has its own `KeyTable`,
 * and a group is stored as just its ids in those tables.
 */
export class TupleTable implements Keys<unknown[]> {
  readonly quick: QuickIds = new QuickIds();
  readonly limit: number;
  /** The distinct elements at each position. */
  readonly parts: KeyTable<unknown>[];
  /** For each group, the id of each element in `parts`. */
  readonly codes: CodeTable;
  readonly #readers: IdReader<unknown>[];
  /**
   * Scratch space for a block's codes. Separate from `#key`, since a callback
   * may look up a key while the block is being read.
   */
  #scratch: Int32Array = new Int32Array(0);
  /** Scratch space for the codes of one key. */
  readonly #key: Int32Array;
  /**
   * How many elements of each part the first `#surveyed` tuples use. `truncate`
   * undoes only the latest add or merge, so those tuples are never removed.
   */
  readonly #inUse: number[];
  #surveyed = 0;
  #pairs: PairCache | undefined;

  constructor(width: number, maxGroups: number | undefined) {
    this.limit = groupLimit(maxGroups);
    this.parts = Array.from(
      { length: width },
      () => new KeyTable(UNLIMITED, 1),
    );
    this.codes = new CodeTable(width);
    this.#readers = this.parts.map((part) => new IdReader(part));
    this.#key = new Int32Array(width);
    this.#inUse = this.parts.map(() => 0);
  }

  get size(): number {
    return this.codes.size;
  }

  find(key: unknown[]): number | undefined {
    if (!this.#fits(key)) return undefined;
    for (let p = 0; p < key.length; p++) {
      const code = this.parts[p].find(key[p]);
      if (code === undefined) return undefined;
      this.#key[p] = code;
    }
    return this.codes.find(this.#key);
  }

  idOf(key: unknown[]): number {
    const known = this.find(key);
    if (known !== undefined) return known;
    if (!this.#fits(key)) {
      refuse("use a key", `expected a tuple of ${this.parts.length}`, key);
    }
    checkNewGroup(this.size, this.limit, key);
    this.parts.forEach((part, p) => {
      this.#key[p] = part.idOf(key[p]);
    });
    this.codes.add(this.#key);
    return this.size - 1;
  }

  keyAt(id: number): unknown[] {
    return this.parts.map((part, p) => part.keyAt(this.codes.codeAt(id, p)));
  }

  truncate(size: number): void {
    const { codes } = this;
    const inUse = this.#inUse;
    codes.truncate(size);
    this.parts.forEach((part, p) => {
      for (let id = this.#surveyed; id < codes.size; id++) {
        inUse[p] = Math.max(inUse[p], codes.codeAt(id, p) + 1);
      }
      part.truncate(inUse[p]);
    });
    this.#surveyed = codes.size;
  }

  // Fast because no tuple is allocated. Only for names and `derive`, which are
  // safe to read again if a later part cuts the block short.
  readParts<T>(block: Block<T>, ids: Int32Array): boolean {
    const { key, count: stride } = block;
    if (stride <= 1 || !key.parts || !readsCells(key)) return false;
    const pairs = this.#pairsFor(block);
    if (pairs?.translate(block, ids)) return true;
    this.#scratch = withCapacity(this.#scratch, stride * this.parts.length);
    const scratch = this.#scratch;
    key.parts.forEach((part, p) => {
      this.#readers[p].readInto(scratch.subarray(p * stride), block, part);
    });
    const { count } = block;
    if (block.pending) {
      // One part is a promise, but the whole tuple must be awaited.
      const tuple = block.readerOf(key, false)(count);
      block.pause(count, Promise.resolve(tuple));
    }
    const largest = this.parts.map(({ size }) => size - 1);
    const expected = Math.min(forecast(block, this.size + count), this.limit);
    this.codes.reserve(count, largest, expected);
    const done = this.codes.idsOf(scratch, stride, count, this.limit, ids);
    if (done < count) block.fail(done, tooManyGroups(this.limit, key.parts));
    pairs?.learn(block, ids);
    return true;
  }

  #pairsFor<T>(block: Block<T>): PairCache | undefined {
    if (!block.table || this.parts.length !== 2) return undefined;
    if (this.#pairs?.batch !== block.batch) {
      this.#pairs = new PairCache(block);
    }
    return this.#pairs;
  }

  #fits(key: unknown): boolean {
    return Array.isArray(key) && key.length === this.parts.length;
  }
}
