import { describe } from "../describe.ts";
import { detach } from "../keys/copy.ts";
import type { Chunk } from "../source/chunk.ts";

/** The values that codes point to. */
export interface Dictionary {
  readonly length: number;
  at(code: number): unknown;
}

/** A dictionary-encoded chunk. A null code gives a null cell. */
export function dictionaryChunk(
  name: string,
  codes: Chunk,
  dictionary: Dictionary,
): Chunk {
  return {
    start: codes.start,
    end: codes.end,
    check: codes.check,
    at(row): unknown {
      const code = codes.at(row) as number | bigint | null;
      if (code === null) return null;
      if (code >= 0 && code < dictionary.length) {
        return dictionary.at(Number(code));
      }
      throw new RangeError(
        `Cannot read the column "${name}": the code in row ${row} must be a ` +
          `position in its ${dictionary.length} values, received ` +
          describe(code),
      );
    },
    coding: {
      domain: dictionary,
      range: dictionary.length,
      read: codes.coding!.read,
      distinct: () => distinctIn(dictionary),
    },
  };
}

// Fast because it visits the values in order, whereas rows would access them at
// random.
function distinctIn(
  dictionary: Dictionary,
): ((code: number) => unknown) | undefined {
  const keys = new Array<string>(dictionary.length);
  let ascends = true;
  for (let code = 0; code < keys.length; code++) {
    const value = dictionary.at(code);
    if (typeof value !== "string") return undefined;
    keys[code] = detach(value);
    ascends &&= code === 0 || keys[code - 1] < keys[code];
  }
  // Sorted values, which categories often are, need no hashing.
  const isDistinct = ascends || new Set(keys).size === keys.length;
  return isDistinct ? (code) => keys[code] : undefined;
}

/** Throws for the first code of a dictionary's chunk that has no value. */
export function checkCodes(chunk: Chunk): void {
  const { range, read } = chunk.coding!;
  const scratch = new Int32Array(Math.min(chunk.end - chunk.start, 1024));
  for (let from = chunk.start; from < chunk.end; from += scratch.length) {
    const count = Math.min(scratch.length, chunk.end - from);
    const codes = read(from, count, scratch);
    for (let i = 0; i < count; i++) {
      if (codes[i] < 0 || codes[i] >= range) chunk.at(from + i);
    }
  }
}
