// A binary heap in a plain array. `heap[0]` is the entry that precedes the rest.

/** Whether `a` belongs nearer the top than `b`. */
export type Precedes<E> = (a: E, b: E) => boolean;

/** Adds `entry`. */
export function heapPush<E>(heap: E[], entry: E, precedes: Precedes<E>): void {
  let at = heap.length;
  while (at > 0 && precedes(entry, heap[at - 1 >> 1])) {
    heap[at] = heap[at - 1 >> 1];
    at = at - 1 >> 1;
  }
  heap[at] = entry;
}

/** Removes and returns the top of a heap that is not empty. */
export function heapPop<E>(heap: E[], precedes: Precedes<E>): E {
  const top = heap[0], entry = heap.pop()!;
  if (heap.length === 0) return top;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) {
      child++;
    }
    if (!precedes(heap[child], entry)) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = entry;
  return top;
}
