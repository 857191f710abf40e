// Objects that have a length, but are not what they seem.

/** An array behind `get(index)` and `set(value, index)`, as in stdlib-js. */
export function accessorArray<T>(hidden: { length: number; [i: number]: T }) {
  return {
    get length() {
      return hidden.length;
    },
    get: (index: number) => hidden[index],
    set(value: T, index: number) {
      hidden[index] = value;
    },
  };
}

/** A proxy that passes on a typed array's properties, and counts its writes. */
export function proxyOf<A extends object>(
  target: A,
  writes: unknown[] = [],
): A {
  return new Proxy(target, {
    get: (_, key) => Reflect.get(target, key),
    set(_, key, value) {
      writes.push(value);
      return Reflect.set(target, key, value);
    },
  });
}

const proxies = new WeakMap<object, object>();

/** As Vue's `reactive`: one proxy for each array or plain object, at any depth. */
export function reactive<T>(value: T): T {
  const kind = Object.prototype.toString.call(value);
  if (kind !== "[object Object]" && kind !== "[object Array]") return value;
  const target = value as object;
  if (!proxies.has(target)) {
    const proxy = new Proxy(target, {
      get: (_, key, receiver) => reactive(Reflect.get(target, key, receiver)),
    });
    proxies.set(target, proxy).set(proxy, proxy);
  }
  return proxies.get(target) as T;
}
