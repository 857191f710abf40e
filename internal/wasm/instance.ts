// Runs WebAssembly where that is possible. Each caller has JavaScript to fall back on.
import { LOW_WORD } from "../int64.ts";

/**
 * The used part of the `WebAssembly` namespace, which not every TypeScript lib
 * declares.
 */
interface Api {
  Memory: new (pages: { initial: number; maximum: number }) => {
    buffer: ArrayBuffer;
  };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
}

const PAGE_BYTES = 65_536;

/** Tests turn `isEnabled` off, to compare the kernels with their fallbacks. */
export const wasm = { isEnabled: true };

/**
 * Returns a loader, which gives the module wrapped by `wrap`, or `undefined` if
 * the module cannot run. The module is compiled on the first call.
 *
 * Its memory is scratch space of `bytes`, which holds nothing between calls and
 * never grows: growing would detach a buffer, which slows every typed array in
 * the process.
 */
export function lazyModule<Exports, Wrapper>(
  base64: string,
  bytes: number,
  wrap: (exports: Exports, memory: ArrayBuffer) => Wrapper,
): () => Wrapper | undefined {
  let wrapper: Wrapper | undefined;
  let hasTried = false;
  return () => {
    if (!wasm.isEnabled) return undefined;
    if (!hasTried) {
      hasTried = true;
      const instance = instantiate<Exports>(base64, bytes);
      wrapper = instance && wrap(instance.exports, instance.memory);
    }
    return wrapper;
  };
}

function instantiate<Exports>(
  base64: string,
  bytes: number,
): { exports: Exports; memory: ArrayBuffer } | undefined {
  // WebAssembly's memory is little-endian, and typed arrays use the platform's
  // byte order.
  if (LOW_WORD !== 0) return undefined;
  try {
    const { Memory, Module, Instance } =
      (globalThis as unknown as { WebAssembly: Api }).WebAssembly;
    const module = new Module(
      Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)),
    );
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new Memory({ initial: pages, maximum: pages });
    const { exports } = new Instance(module, { env: { memory } });
    return { exports: exports as Exports, memory: memory.buffer };
  } catch {
    // WebAssembly is missing, lacks SIMD, or is forbidden, as by a
    // Content-Security-Policy.
    return undefined;
  }
}
