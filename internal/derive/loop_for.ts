// V8 inlines a callback only into a loop that has called no other, and a call that
// is not inlined allocates each number that it passes. So the first callbacks that
// get much work each have a copy of the loop to themselves, for good.
import type { Formula, Loop } from "./formula.ts";
import { LOOPS } from "./loops.ts";

/** A batch with fewer rows than this claims no copy. */
const MIN_ROWS = 50_000;

/** The source text of the callback of each copy but the first, which is shared. */
const owners: string[] = [];

/** The loop for `formula`, in a batch of this many `rows`. */
export function loopFor({ fn }: Formula, rows: number): Loop {
  // Closures of one function are inlined alike, and they have the same text.
  const text = Function.prototype.toString.call(fn);
  const hasRoom = owners.length + 1 < LOOPS.length;
  if (rows >= MIN_ROWS && hasRoom && !owners.includes(text)) owners.push(text);
  return LOOPS[owners.indexOf(text) + 1];
}
