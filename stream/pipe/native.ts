/**
 * Returns a native `TransformStream` with the prototype and properties of
 * `pair`, for `pair`'s constructor to return in place of `this`. Bun's
 * `pipeline` never settles when given anything else. Extending
 * `TransformStream` instead would keep the transforms from loading where that
 * class is missing, as in jsdom.
 */
export function asNative<P extends object>(pair: P): P {
  const native = new TransformStream();
  Object.setPrototypeOf(native, Object.getPrototypeOf(pair));
  const sides = Object.getOwnPropertyDescriptors(pair);
  return Object.defineProperties(native, sides) as unknown as P;
}
