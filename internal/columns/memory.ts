// Columns are not copied, so the memory behind them can be detached or shrink.

/** An array or a typed array that cells are read from. */
type Backing = { readonly length: number };

/**
 * Throws if any of `arrays` is detached. Returns a check that throws if any has
 * since been detached or has shrunk.
 */
export function watch(name: string, arrays: Backing[]): () => void {
  const lengths = arrays.map(({ length }) => length);
  function check(): void {
    for (let n = 0; n < arrays.length; n++) {
      if (isDetached(arrays[n])) {
        throw new TypeError(
          `Cannot read the column "${name}": its buffer is detached`,
        );
      }
      if (arrays[n].length < lengths[n]) {
        throw new RangeError(
          `Cannot read the column "${name}": its length has gone from ` +
            `${lengths[n]} to ${arrays[n].length}`,
        );
      }
    }
  }
  check();
  return check;
}

function isDetached(array: Backing): boolean {
  if (array.length > 0 || !ArrayBuffer.isView(array)) return false;
  try {
    // Node 20 has no `detached`, but making a view of a detached buffer throws.
    new Uint8Array(array.buffer, 0, 0);
    return false;
  } catch {
    return true;
  }
}
