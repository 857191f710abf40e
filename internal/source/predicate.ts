// Finds the items of a block that pass a predicate.
import { refuse } from "../checks.ts";
import { isMissing } from "../kinds.ts";
import { immediate } from "../promises.ts";
import { withCapacity } from "../capacity.ts";
import type { Block } from "./block.ts";
import type { CodeReader } from "./chunk.ts";
import { Input } from "./input.ts";
import { checkNearName, checkNotBatch } from "./property.ts";
import { namesIn, type Selector, valueSelector } from "./selector.ts";
import { BOOLEAN, MISSING } from "./vector.ts";

/** The selector of a predicate: a callback, a `derive` or the name of a field. */
export function conditionSelector<T>(
  action: string,
  label: string,
  given: unknown,
  thisArg?: unknown,
): Selector<T> {
  if (typeof given !== "string" && typeof given !== "function") {
    const rule = `${label} must be a function or the name of a boolean field`;
    refuse(action, rule, given);
  }
  return valueSelector(action, given, thisArg);
}

/** Reads a predicate, a block at a time. */
export class PredicateReader<T> {
  /** The positions of the items that passed, in order. */
  positions: Int32Array = new Int32Array(1);
  readonly #input: Input<T>;
  /** Set if the predicate is a bare name, whose values must be booleans. */
  readonly #name: string | undefined;
  /** Field names to check for typos on the first item that passes. */
  #unchecked: string[] = [];
  #codeReader: CodeReader | undefined;

  constructor(selector: Selector<T>) {
    this.#input = new Input(selector);
    this.#name = selector.map ? undefined : selector.name;
  }

  /**
   * Registers the selectors that will read the items that pass, for
   * `#checkNames`.
   */
  guard(selectors: readonly Selector<T>[]): void {
    this.#unchecked.push(...selectors.flatMap(namesIn));
  }

  /**
   * Fills `positions` and returns how many items pass. An error cuts `block`
   * short.
   */
  select(block: Block<T>): number {
    this.positions = withCapacity(this.positions, block.count);
    const passed = this.#selectByCodes(block) ?? this.#selectByValues(block);
    if (this.#unchecked.length === 0 || block.table) return passed;
    return this.#checkNames(block, passed) ? passed : 0;
  }

  /**
   * Selectors check only item 0 for mistakes, and the filter may drop it, so
   * check here.
   */
  #checkNames(block: Block<T>, passed: number): boolean {
    let i = 0;
    try {
      if (block.count > 0 && block.indexAt(0) === 0) {
        for (const name of this.#unchecked) {
          checkNotBatch(block.itemAt(0), name);
        }
      }
      if (passed === 0) return true;
      i = this.positions[0];
      for (const name of this.#unchecked) {
        checkNearName(block.itemAt(i), name, block.indexAt(i));
      }
    } catch (error) {
      block.fail(i, error);
      return false;
    }
    this.#unchecked = [];
    return true;
  }

  #selectByValues(block: Block<T>): number {
    const { positions } = this;
    const vector = this.#input.read(block);
    let passed = 0;
    if ((vector.kinds & ~(BOOLEAN | MISSING)) === 0) {
      passed = selectOnes(positions, vector.numbers, block.count);
    } else {
      block.each((i) => {
        if (this.#passes(vector.valueAt(i), block.indexAt(i))) {
          positions[passed++] = i;
        }
      });
    }
    this.#input.clear();
    return passed;
  }

  // Fast because the predicate runs once per dictionary value, not once per
  // row.
  #selectByCodes(block: Block<T>): number | undefined {
    const { selector } = this.#input;
    const { derivation, map } = selector;
    const names = namesIn(selector);
    if (!block.table || map || names.length !== 1) return undefined;
    const chunk = block.column(names[0]);
    if (chunk.coding?.domain === undefined) return undefined;
    this.#codeReader ??= block.table.codeReader({
      size: 0,
      idOf: (cell) =>
        this.#passes(derivation ? derivation.apply([cell]) : cell, 0) ? 1 : 0,
    });
    // An error is left to the plain path, which knows the index of the item.
    let hasFailed = false;
    const fail = (): void => void (hasFailed = true);
    const { batch, length, from, count } = block;
    const span = { batch, length, from, count, fail, pause: fail };
    const { positions } = this;
    this.#codeReader.read(positions, span, chunk);
    return hasFailed ? undefined : selectFlagged(positions, count);
  }

  #passes(verdict: unknown, index: number): boolean {
    if (typeof verdict === "boolean") return verdict;
    if (isMissing(verdict)) return false;
    if (this.#name === undefined) return Boolean(immediate(verdict, index));
    const rule = "a name must stand for a boolean (else pass a callback)";
    refuse(`filter item ${index} by "${this.#name}"`, rule, verdict);
  }
}

// These two loops are branchless: every position is written, and the next
// overwrites it unless its item passed.

function selectOnes(
  positions: Int32Array,
  verdicts: Float64Array,
  count: number,
): number {
  let passed = 0;
  for (let i = 0; i < count; i++) {
    positions[passed] = i;
    passed += verdicts[i] | 0; // A missing verdict is NaN, and so adds 0.
  }
  return passed;
}

/** Replaces flags of 0 and 1 with the positions of the ones. */
function selectFlagged(flags: Int32Array, count: number): number {
  let passed = 0;
  for (let i = 0; i < count; i++) {
    const flag = flags[i];
    flags[passed] = i;
    passed += flag;
  }
  return passed;
}
