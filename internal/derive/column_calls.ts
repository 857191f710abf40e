// Computes a formula on columns, without making rows.
import { isMissing } from "../kinds.ts";
import { LoopCopies } from "../loop_copies.ts";
import type { Block } from "../source/block.ts";
import type { Chunk } from "../source/chunk.ts";
import { MISSING, NUMBER, Vector } from "../source/vector.ts";
import type { Callback } from "../types.ts";
import type { Formula, Loop } from "./formula.ts";
import { LOOPS } from "./loops.ts";

const loops = /* @__PURE__ */ new LoopCopies(LOOPS);

/** One argument of a formula. */
class Argument<T> {
  readonly #name: string;
  readonly #keepsMissing: boolean;
  readonly #vector = new Vector();
  /** Whether the column has held only numbers so far, which can be read in bulk. */
  #isNumeric = true;

  constructor(name: string, keepsMissing: boolean) {
    this.#name = name;
    this.#keepsMissing = keepsMissing;
  }

  /**
   * The argument's values for `block`. A missing one makes the result null,
   * unless `keepMissing`.
   */
  read(block: Block<T>, results: Vector): ArrayLike<unknown> {
    const chunk = block.column(this.#name);
    const { from, count } = block;
    const vector = this.#vector;
    if (this.#isNumeric && chunk.read) {
      vector.reserve(count);
      const done = chunk.read(from, count, vector);
      const allowed = this.#keepsMissing ? NUMBER : NUMBER | MISSING;
      this.#isNumeric = done === count && (vector.kinds & ~allowed) === 0;
      if (this.#isNumeric) {
        if (vector.kinds & MISSING) copyMissing(results, vector.tags, count);
        return vector.numbers;
      }
    }
    const values = cellsIn(block, chunk);
    if (this.#keepsMissing) return values;
    for (let i = 0; i < block.count; i++) {
      if (isMissing(values[i])) results.putNull(i);
    }
    return values;
  }

  clear(): void {
    this.#vector.clear();
  }
}

/** The cell of `chunk` for each item of `block`. */
function cellsIn<T>(block: Block<T>, { cells, start, at }: Chunk): unknown[] {
  const { from, count } = block;
  if (Array.isArray(cells)) {
    return cells.slice(from - start, from - start + count);
  }
  const values = new Array<unknown>(count);
  block.each((i) => values[i] = at(from + i));
  return values;
}

function copyMissing(results: Vector, tags: Uint8Array, count: number): void {
  for (let i = 0; i < count; i++) {
    if (tags[i] === MISSING) results.putNull(i);
  }
}

/** Calls a formula for the items of blocks. */
export class ColumnCalls<T> {
  readonly #formula: Formula;
  readonly #arguments: Argument<T>[];
  #loop: Loop | undefined;

  constructor(formula: Formula) {
    const { names, keepMissing } = formula;
    this.#formula = formula;
    this.#arguments = names.map((name) => new Argument(name, keepMissing));
  }

  /**
   * Fills `results`. A result that is not a number or a boolean goes through
   * `check`.
   */
  compute(
    block: Block<T>,
    results: Vector,
    check: Callback<unknown, unknown>,
  ): void {
    const { fn } = this.#formula;
    results.tags.fill(NUMBER, 0, block.count);
    try {
      const columns = this.#arguments.map((arg) => arg.read(block, results));
      // V8 inlines all closures of one function alike, so they share a copy of
      // the loop, keyed by source text.
      this.#loop ??= loops.claim(
        Function.prototype.toString.call(fn),
        block.length,
      );
      this.#loop({
        fn,
        columns,
        results,
        put: (i, value) => results.put(i, check(value, block.indexAt(i))),
        fail: (i, error) => block.fail(i, error),
      }, block.count);
    } finally {
      for (const argument of this.#arguments) argument.clear();
    }
  }
}
