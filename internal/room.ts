// Typed arrays that grow.

type Buffer = Float64Array | Int32Array | Uint8Array;

// An array of up to 64 bytes is quick to make. A longer one needs a buffer from
// outside the heap, which takes a microsecond, so those that are still short
// are cut from a shared one. None of them is ever handed to a user.
const INLINE_BYTES = 64;
const POOLED_BYTES = 1024;
const POOL_BYTES = 8192;
let pool: ArrayBuffer | undefined;
let poolUsed = 0;

/**
 * `array` if it has `length` elements, and else a longer copy. It at least
 * doubles, so that growing a step at a time takes linear time in all, and goes
 * straight to the length that is `expected` in the end.
 */
export function withRoom<A extends Buffer>(
  array: A,
  length: number,
  expected: number = length,
): A {
  if (length <= array.length) return array;
  const longer = allocateLike(
    array,
    Math.max(length, expected, 2 * array.length),
  );
  longer.set(array);
  return longer;
}

function allocateLike<A extends Buffer>(model: A, length: number): A {
  const Typed = model.constructor as {
    new (length: number): A;
    new (buffer: ArrayBuffer, offset: number, length: number): A;
  };
  const bytes = Math.ceil(length * model.BYTES_PER_ELEMENT / 8) * 8;
  if (bytes <= INLINE_BYTES || bytes > POOLED_BYTES) return new Typed(length);
  if (!pool || poolUsed + bytes > POOL_BYTES) {
    pool = new ArrayBuffer(POOL_BYTES);
    poolUsed = 0;
  }
  poolUsed += bytes;
  return new Typed(pool, poolUsed - bytes, length);
}
