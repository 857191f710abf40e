// The names of `@std/testing/types` that the tests use.

/** True only for types that the compiler holds to be identical. */
export type IsExact<A, B> = (<X>() => X extends A ? 1 : 0) extends
  (<X>() => X extends B ? 1 : 0) ? true
  : false;

export function assertType<T extends boolean>(_expected: T) {}
