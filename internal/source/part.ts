// For sinks that process a block in several parts.
import { Block } from "./block.ts";

/** The items of `block` from `from` up to `to`, as a batch of their own. */
export function partOf<T>(block: Block<T>, from: number, to: number): Block<T> {
  if (from === 0 && to === block.count && block.endsBatch) return block;
  const part = new Block(block.key, false);
  part.batch = block.batch;
  part.table = block.table;
  part.items = block.items;
  const shift = block.offsetAt(from);
  part.offsets = block.offsets?.slice(from, to).map((offset) => offset - shift);
  part.from = block.from + shift;
  part.index = block.index + shift;
  // Mark the part as the end of its batch, so that each fold's `settle` runs
  // now. The folds may never see the last items of the real batch.
  part.length = part.from + to - from;
  part.open(to - from);
  return part;
}

/**
 * If `part`, which starts at `from`, failed, cuts `block` short at the same
 * item.
 */
export function passFailure<T>(
  part: Block<T>,
  from: number,
  block: Block<T>,
): void {
  if (part.failure) block.fail(from + part.count, part.failure.error);
}
