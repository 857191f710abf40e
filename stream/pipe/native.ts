/**
 * What the constructor of `pair` returns in its place: the same in class and
 * sides, but made as a `TransformStream`. Bun's `pipeline` takes nothing else,
 * and never settles. To extend that class instead would keep this module from
 * loading where there is none, as in jsdom.
 */
export function asNative<P extends object>(pair: P): P {
  const native = new TransformStream();
  Object.setPrototypeOf(native, Object.getPrototypeOf(pair));
  const sides = Object.getOwnPropertyDescriptors(pair);
  return Object.defineProperties(native, sides) as unknown as P;
}
