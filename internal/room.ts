// Typed arrays that grow.

type Buffer = Float64Array | Int32Array | Uint8Array;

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
  const Typed = array.constructor as new (length: number) => A;
  const longer = new Typed(Math.max(length, expected, 2 * array.length));
  longer.set(array);
  return longer;
}
