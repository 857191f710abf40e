// Splits the items of a source in two, for `partition` and `filterOut`.
import { isTypedArray } from "../kinds.ts";
import { isThenable } from "../promises.ts";
import { withCapacity } from "../capacity.ts";
import type { Block } from "../source/block.ts";
import { needsRows, type Selector } from "../source/selector.ts";
import type { Sink } from "../source/sink.ts";
import type { Returns } from "../types.ts";
import { member } from "./members.ts";

/** The items that pass the predicate. */
export const MATCHED = 1;
/** The items that fail it. */
export const REST = 0;

type Side = typeof MATCHED | typeof REST;
type Items = ArrayLike<unknown>;

/**
 * A sink that gives the items of the `wanted` sides, and holds no others. If
 * `like` is a typed array, the results are of its type.
 */
export function sideSink<T>(
  key: Selector<T>,
  wanted: Side[],
  returns: Returns,
  like: unknown,
): Sink<T, Items[]> {
  let sides = wanted.map((): unknown[] => []);
  let mask: Uint8Array = new Uint8Array(1);
  return {
    key,
    blockSize: Infinity, // So that one array is one block.
    add(block): void {
      mask = withCapacity(mask, block.count);
      const readsCells = block.table && !needsRows(block.key);
      const passed = (readsCells ? readMaskFromCells : readMask)(block, mask);
      if (block.failure) return;
      if (block.index > 0 || block.offsets || returns !== "values") {
        for (let n = 0; n < wanted.length; n++) {
          append(sides[n], block, mask, wanted[n], returns);
        }
        return;
      }
      sides = wanted.map((side) => {
        const count = side === MATCHED ? passed : block.count - passed;
        return select(allocate(like, returns, count), block, mask, side);
      });
    },
    result: () => sides.map((side) => asLike(like, returns, side)),
  };
}

/** Writes the side of each item of `block`, and returns how many passed. */
function readMask<T>(block: Block<T>, mask: Uint8Array): number {
  block.makeRows();
  const { items, offset, offsets, index, count, key: { call } } = block;
  let passed = 0;
  let i = 0;
  try {
    for (; i < count; i++) {
      const at = offsets ? offsets[i] : i;
      const verdict = call(items[offset + at], index + at);
      if (isThenable(verdict)) {
        block.pause(i, verdict);
        break;
      }
      const side = verdict ? MATCHED : REST;
      mask[i] = side;
      passed += side;
    }
  } catch (error) {
    block.fail(i, error);
  }
  return passed;
}

/**
 * The same for a `derive`, which reads columns: rows hold Arrow's `raw` cells
 * instead.
 */
function readMaskFromCells<T>(block: Block<T>, mask: Uint8Array): number {
  let passed = 0;
  block.eachKey((verdict, i) => {
    mask[i] = verdict ? MATCHED : REST;
    passed += mask[i];
  });
  block.makeRows();
  return passed;
}

function allocate(like: unknown, returns: Returns, count: number): unknown[] {
  if (returns !== "values" || !isTypedArray(like)) return new Array(count);
  // The typed arrays' own `slice` copies; that of Node's Buffer does not.
  return Uint8Array.prototype.slice.call(like, 0, count) as never;
}

/** `side` in the type of `like`, if it was built up a block at a time. */
function asLike(like: unknown, returns: Returns, side: unknown[]): unknown[] {
  const isReady = returns !== "values" || !isTypedArray(like) ||
    isTypedArray(side);
  return isReady
    ? side
    : Object.assign(allocate(like, returns, side.length), side);
}

// Fast because the result is preallocated and the loop is branchless: every
// item is written, and the next overwrites it unless it is on this side.
function select<T>(
  selected: unknown[],
  { items, offset }: Block<T>,
  mask: Uint8Array,
  side: Side,
): unknown[] {
  const { length } = selected;
  for (let i = 0, at = 0; at < length; i++) {
    selected[at] = items[offset + i];
    at += mask[i] ^ side ^ 1; // 1 if the two are equal.
  }
  return selected;
}

function append<T>(
  selected: unknown[],
  block: Block<T>,
  mask: Uint8Array,
  side: Side,
  returns: Returns,
): void {
  const { items, offset, index, count } = block;
  for (let i = 0; i < count; i++) {
    if (mask[i] !== side) continue;
    const at = block.offsetAt(i);
    selected.push(member(returns, items[offset + at], index + at));
  }
}
