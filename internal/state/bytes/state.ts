// A whole state as bytes: its head, its keys, and its states a page at a time.
import type { Fields, Fold } from "../../fold/definition.ts";
import { markStoredKeys } from "../../keys/contents.ts";
import { isIndex, kindOf } from "../../kinds.ts";
import { type LazyGroups, rowsOf } from "../groups.ts";
import { withClasses } from "../instances.ts";
import type { PagedGroups } from "../merge.ts";
import { type Page, pageOf, Records, valuesOf } from "../pages.ts";
import { checkColumn, checkKeys, type Normalize, storable } from "../stored.ts";
import { ByteReader, type Bytes, ByteWriter } from "./frame.ts";
import { PAGE } from "./layout.ts";
import { readColumn, readPage } from "./read.ts";
import { writeColumn, writePage } from "./write.ts";

/** The fields of a state other than its groups. */
export interface Head {
  version: 1;
  spec: string;
  count: number;
  /** Only a checkpoint has these two. */
  stream?: string;
  progress?: Record<string, unknown>;
}

/** The bytes of the state that has this `head` and these `groups`. */
export function writeState<T>(
  head: Head,
  plan: Fields<T>,
  groups: LazyGroups,
  normalizeKey?: Normalize,
): Bytes {
  const { keys, folds } = groups;
  checkKeys(keys, normalizeKey);
  const out = new ByteWriter();
  writePage(out, [head]);
  out.numbers([keys.length, plan.accumulators.length]);
  writeColumn(out, [keys]);
  for (let from = 0; from < keys.length; from += PAGE) {
    const count = Math.min(PAGE, keys.length - from);
    const ids = new Int32Array(count).map((_, i) => from + i);
    const pages = folds?.map((fold) => pageOf(fold, ids)) ??
      rowsOf(plan, groups, from, count).states;
    // `Records` hold no keys and no custom state, so they are stored as they
    // are.
    const states = pages.map((page) => page instanceof Records ? [] : page);
    storable(plan, { keys: [], states }).states.forEach((column, field) => {
      writePage(out, pages[field] instanceof Records ? pages[field] : column);
    });
  }
  return out.finish();
}

/** Reads the bytes of a state. Only one of its methods may be called, once. */
export class StateReader {
  /** Unvalidated, except that `spec` is a string. */
  readonly head: Head;
  readonly #input: ByteReader;
  readonly #size: number;
  readonly #fields: number;

  constructor(action: string, bytes: Uint8Array) {
    const input: ByteReader = new ByteReader(action, bytes);
    const head = valuesOf(readPage(input, 1))[0] as Head;
    const isHead = kindOf(head) === "Object" && typeof head.spec === "string";
    input.check(isHead, "they name no spec");
    const [size, fields] = input.numbers(2);
    const areNamed = isIndex(fields) && fields <= head.spec.length;
    input.check(areNamed, "their fields are not those of their spec");
    this.head = head;
    this.#input = input;
    this.#size = size;
    this.#fields = fields;
  }

  /** The whole state, as plain data. */
  readPlain(): unknown {
    const keys = this.#readKeys();
    const states = Array.from({ length: this.#fields }, (): unknown[] => []);
    for (const fields of this.#readPages()) {
      fields.forEach((page, field) => {
        states[field].push(...valuesOf(page) as unknown[]);
      });
    }
    const { progress, ...head } = this.head;
    return head.stream === undefined
      ? { ...head, keys, states }
      : { ...head, groups: { keys, states }, progress };
  }

  /** The groups, to be merged into the `folds` of `plan`. */
  readPaged<T>(plan: Fields<T>, folds: Fold<T>[] = []): PagedGroups {
    const input: ByteReader = this.#input;
    const isOfPlan = this.#fields === plan.accumulators.length;
    input.check(isOfPlan, "their fields are not those of their spec");
    const keys = this.#readKeys();
    markStoredKeys(keys);
    return { keys, pages: this.#checkedPages(plan, folds) };
  }

  /** The groups, to be read one at a time. */
  readLazy<T>(plan: Fields<T>): LazyGroups {
    const { keys, pages } = this.readPaged(plan);
    const unread = pages[Symbol.iterator]();
    let fields: unknown[][];
    return {
      keys,
      statesAt(position): unknown[] {
        if (position % PAGE === 0) fields = unread.next().value;
        return fields.map((states) => states[position % PAGE]);
      },
    };
  }

  *#checkedPages<T>(plan: Fields<T>, folds: Fold<T>[]): Generator<Page[]> {
    const { accumulators } = plan;
    for (const pages of this.#readPages()) {
      yield pages.map((page, field) => {
        const accumulator = accumulators[field];
        const takesColumns = folds[field]?.mergeColumns !== undefined;
        if (takesColumns && isLike(page, accumulator.create())) return page;
        const states = valuesOf(page) as unknown[];
        checkColumn(this.#input.action, accumulator, states);
        const alone = { names: undefined, accumulators: [accumulator] };
        return withClasses(alone, { keys: [], states: [states] }).states[0];
      });
    }
  }

  #readKeys(): unknown[] {
    const [keys] = readColumn(this.#input, [this.#size]);
    if (keys.length === 0) this.#checkEnd();
    return keys;
  }

  *#readPages(): Generator<Page[]> {
    for (let from = 0; from < this.#size; from += PAGE) {
      const count = Math.min(PAGE, this.#size - from);
      const pages = Array.from(
        { length: this.#fields },
        () => readPage(this.#input, count),
      );
      if (from + count === this.#size) this.#checkEnd();
      yield pages;
    }
  }

  #checkEnd(): void {
    const input: ByteReader = this.#input;
    input.check(input.remaining === 0, "they go on after the last group");
  }
}

/** Whether `page` has the columns that `mergeColumns` needs for such a state. */
function isLike(page: Page, empty: unknown): boolean {
  return page instanceof Records &&
    Object.entries(empty!).every(([name, model]) =>
      typeof model === "number"
        ? page.columns[name] instanceof Float64Array
        : name in page.columns
    );
}
