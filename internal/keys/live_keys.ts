import { copyKey } from "./copy.ts";
import { IdReader } from "./id_reader.ts";
import { KeyTable } from "./key_table.ts";
import type { Keys } from "./table.ts";
import { tableFor } from "./table_for.ts";
import { withCapacity } from "../capacity.ts";
import type { Block } from "../source/block.ts";
import type { Selector } from "../source/selector.ts";
import type { KeyOptions } from "../types.ts";

/** Fewer unused keys than this do not justify a new table. */
const SLACK = 1024;

/** Gives the new id of a key that is still in use. */
export type Renumber = (id: number) => number;

/**
 * Assigns ids to the keys of an unbounded stream. A key table cannot delete
 * arbitrary keys, so it is replaced once most of its keys are unused.
 */
export class LiveKeys<T, K> {
  /** The `maxGroups` option, which the caller must enforce. */
  readonly limit: number;
  /** The id of each item of the current block. */
  ids: Int32Array = new Int32Array(1);
  readonly #newTable: () => Keys<K>;
  #table: Keys<K>;
  #reader: IdReader<K>;
  /** With `normalizeKey`, each item's key before it was normalised. */
  readonly #spellings: K[] = [];

  constructor(key: Selector<T>, options: KeyOptions<K>) {
    const { limit, normalizeKey } = new KeyTable(options);
    this.limit = limit;
    this.#newTable = () => tableFor(key, { normalizeKey, maxGroups: Infinity });
    this.#table = this.#newTable();
    this.#reader = new IdReader(this.#table);
  }

  /** Every id is below this. */
  get size(): number {
    return this.#table.size;
  }

  /** Finds the `ids` of a block. */
  read(block: Block<T>): void {
    const table = this.#table;
    if (!table.normalizeKey) {
      this.ids = this.#reader.read(block);
      return;
    }
    const ids = this.ids = withCapacity(this.ids, block.count);
    this.#spellings.length = 0;
    block.eachKey((key, i) => {
      ids[i] = table.idOf(key as K);
      this.#spellings[i] = copyKey(key as K);
    });
  }

  /** A copy of the key of item `i`. */
  keyOf(i: number): K {
    const table = this.#table;
    return table.normalizeKey ? this.#spellings[i] : table.keyAt(this.ids[i]);
  }

  find(key: K): number | undefined {
    return this.#table.find(key);
  }

  idOf(key: K): number {
    return this.#table.idOf(key);
  }

  /**
   * Starts a new table if the old one has far more keys than the `groups` in
   * use.
   */
  renew(groups: number): Renumber | undefined {
    const old = this.#table;
    if (old.size <= 2 * groups + SLACK) return undefined;
    const table = this.#table = this.#newTable();
    this.#reader = new IdReader(table);
    return (id) => table.idOf(old.keyAt(id));
  }
}
