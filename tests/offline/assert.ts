// The names of `@std/assert` that the tests use, on `node:assert`. Each has the
// same signature and is at least as strict: here -0 is not 0, and a
// null-prototype object is not `{}`.
import node from "node:assert/strict";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export function assert(condition: unknown, message = ""): asserts condition {
  node.ok(condition, message || "Expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, message?: string) {
  node.deepEqual(actual, expected, message);
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
  message?: string,
): asserts actual is T {
  node.equal(actual, expected, message);
}

export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance: number,
) {
  const close = Math.abs(actual - expected) <= tolerance;
  assert(close, `${actual} is not within ${tolerance} of ${expected}`);
}

function matching<E extends Error>(
  error: unknown,
  type: ErrorClass<E>,
  text: string,
): E {
  assert(error instanceof type, `Expected a ${type.name}, got ${error}`);
  assert(error.message.includes(text), `"${error.message}" lacks "${text}"`);
  return error;
}

export function assertThrows<E extends Error>(
  fn: () => unknown,
  type: ErrorClass<E>,
  text = "",
): E {
  try {
    fn();
  } catch (error) {
    return matching(error, type, text);
  }
  node.fail("Expected the function to throw");
}

export async function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  type: ErrorClass<E>,
  text = "",
): Promise<E> {
  const promise = fn(); // A synchronous throw fails the assertion.
  try {
    await promise;
  } catch (error) {
    return matching(error, type, text);
  }
  node.fail("Expected the function to reject");
}
