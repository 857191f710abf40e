// For sinks that take a block a stretch at a time.
import { Block } from "./block.ts";

/** The items of `block` from `from` up to `to`, as a batch of their own. */
export function partOf<T>(block: Block<T>, from: number, to: number): Block<T> {
  if (from === 0 && to === block.count && block.endsBatch) return block;
  const part = new Block(block.key, false);
  part.batch = block.batch;
  part.table = block.table;
  part.items = block.items;
  part.from = block.from + from;
  part.index = block.index + from;
  // So folds let go of the batch now: its last items may never reach them.
  part.length = block.from + to;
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
