// For sinks that take a block a stretch at a time.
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
  // So folds let go of the batch now: its last items may never reach them.
  part.length = part.from + to - from;
  part.open(to - from);
  return part;
}

/** Cuts `block` short where its `part`, which starts at `from`, was. */
export function passFailure<T>(
  part: Block<T>,
  from: number,
  block: Block<T>,
): void {
  if (part.failure) block.fail(from + part.count, part.failure.error);
}
