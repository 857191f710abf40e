import type { Chunk } from "../source/chunk.ts";
import { NUMBER } from "../source/vector.ts";
import { watch } from "./memory.ts";

/** A whole column that is a plain array. */
export function arrayChunk(name: string, cells: readonly unknown[]): Chunk {
  const check = watch(name, [cells]);
  return {
    start: 0,
    end: cells.length,
    cells,
    check,
    at(row): unknown {
      if (row >= cells.length) check();
      return cells[row];
    },
    read(from, count, vector): number {
      const { numbers } = vector;
      vector.tags.fill(NUMBER, 0, count);
      for (let i = 0; i < count; i++) {
        const value = cells[from + i];
        if (typeof value === "number") {
          numbers[i] = value;
          vector.kinds |= NUMBER;
        } else {
          vector.put(i, value);
        }
      }
      return count;
    },
  };
}
