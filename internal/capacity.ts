// Typed arrays that grow.

type Buffer = Float64Array | Int32Array | Uint8Array;

// V8 allocates a typed array of up to 64 bytes quickly, on the heap. A longer
// one needs an off-heap buffer, which takes a microsecond, so arrays of up to
// `POOLED_BYTES` are views of a shared pool. No pooled array reaches a user.
const INLINE_BYTES = 64;
const POOLED_BYTES = 1024;
const POOL_BYTES = 8192;
let pool: ArrayBuffer | undefined;
let poolUsed = 0;

/**
 * `array` if it has at least `length` elements, and else a longer copy. The
 * capacity at least doubles, so that growth takes amortised linear time.
 * `expected` is a hint for the final capacity.
 */
export function withCapacity<A extends Buffer>(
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
