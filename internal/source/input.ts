import type { Callback } from "../types.ts";
import type { Block } from "./block.ts";
import { itself, needsRows, type Selector } from "./selector.ts";
import { NUMBER, Vector } from "./vector.ts";

/** A selector, with its values for the current block. */
export class Input<T> {
  readonly selector: Selector<T>;
  /** The result of the last `read`. */
  readonly vector: Vector = new Vector();
  #isRead = false;

  constructor(selector: Selector<T>) {
    this.selector = selector;
  }

  /** The values for `block`. They are read once, however many folds share them. */
  read(block: Block<T>): Vector {
    const { vector } = this;
    if (this.#isRead) return vector;
    this.#isRead = true;
    vector.reserve(block.count);
    const { selector } = this;
    if (selector.derivation && !selector.map) {
      vector.share(selector.derivation.read(block, false), block.count);
    } else if (selector.derivation || block.table && !needsRows(selector)) {
      readCells(block, selector, vector);
    } else if (selector.call !== itself || !copyFloats(block, vector)) {
      readRows(block, selector.call, vector);
    }
    return vector;
  }

  /** Gets ready for the next block. */
  clear(): void {
    this.#isRead = false;
    this.vector.clear();
  }
}

/**
 * Puts the items in `vector` with one native copy, if they are contiguous
 * floats.
 */
function copyFloats<T>(block: Block<T>, vector: Vector): boolean {
  const { items, offset, offsets, count } = block;
  const isRun = items instanceof Float64Array && !offsets;
  if (!isRun || count === 0 || offset + count > items.length) return false;
  vector.numbers.set(items.subarray(offset, offset + count));
  vector.tagAll(count, NUMBER);
  return true;
}

/** Puts what `call` gives for each item of `block` in `vector`. */
export function readRows<T>(
  block: Block<T>,
  call: Callback<T, unknown>,
  vector: Vector,
): void {
  block.makeRows();
  const { items, offset, offsets, index, count } = block;
  const { numbers, tags } = vector;
  let kinds = 0;
  let i = 0;
  try {
    for (; i < count; i++) {
      const at = offsets ? offsets[i] : i;
      const value = call(items[offset + at], index + at);
      // Most values are numbers, so that case of `put` is inlined.
      if (typeof value === "number") {
        numbers[i] = value;
        tags[i] = NUMBER;
        kinds = NUMBER;
      } else {
        vector.put(i, value);
      }
    }
  } catch (error) {
    block.fail(i, error);
  }
  vector.kinds |= kinds;
}

function readCells<T>(
  block: Block<T>,
  selector: Selector<T>,
  vector: Vector,
): void {
  const chunk = block.chunkOf(selector);
  const done = chunk?.read?.(block.from, block.count, vector) ?? 0;
  if (done === block.count) return;
  const valueAt = block.readerOf(selector);
  block.each((i) => vector.put(i, valueAt(i)), done);
}
