// The columns of a record: arrays, typed arrays, ndarrays and dictionaries.
import { refuse } from "../checks.ts";
import { isTypedArray, kindOf } from "../kinds.ts";
import type { Chunk } from "../source/chunk.ts";
import { hasLength } from "../source/items.ts";
import { arrayChunk } from "./array_chunk.ts";
import { checkCodes, dictionaryChunk } from "./dictionary_chunk.ts";
import { watch } from "./memory.ts";
import { typedChunk } from "./typed_chunk.ts";

/** The parts of a Sheaf or stdlib-js ndarray that are used here. */
interface Strided {
  shape: ArrayLike<number>;
  strides: ArrayLike<number>;
  offset: number;
  data: { length: number };
  get(index: number): unknown;
}

/** The one chunk of the column `name`. */
export function plainChunk(name: string, column: unknown): Chunk {
  if (Array.isArray(column)) return arrayChunk(name, column);
  if (isTypedArray(column)) return typedChunk(name, 0, column);
  const action = `make the column "${name}"`;
  const { codes, values, shape, strides, get } = Object(column);
  if (codes !== undefined) {
    if (!isTypedArray(codes) || kindOf(codes).startsWith("Float")) {
      refuse(action, "its codes must be a typed array of integers", codes);
    }
    if (!Array.isArray(values) && !isTypedArray(values)) {
      refuse(action, "its values must be an array", values);
    }
    const raw = typedChunk(name, 0, codes);
    const chunk = dictionaryChunk(name, raw, values as unknown[]);
    checkCodes(chunk);
    return chunk;
  }
  if (typeof get === "function" && shape && strides) {
    if (shape.length !== 1) {
      refuse(action, "an ndarray must have 1 axis", shape.length, RangeError);
    }
    return stridedChunk(name, column as Strided);
  }
  if (typeof get === "function" && hasLength(column)) {
    return accessorChunk(
      column as Strided & { length: number },
      column.length,
      watch(name, [column]),
    );
  }
  const rule =
    "expected an array, a typed array, an ndarray or { codes, values }";
  refuse(action, rule, column);
}

function stridedChunk(name: string, array: Strided): Chunk {
  const { shape, strides, offset, data } = array;
  const check = watch(name, [data]);
  const end = offset + shape[0];
  if (isTypedArray(data) && strides[0] === 1 && end <= data.length) {
    return typedChunk(name, 0, data.subarray(offset, end));
  }
  return accessorChunk(array, shape[0], check);
}

function accessorChunk(
  array: Pick<Strided, "get">,
  length: number,
  check: () => void,
): Chunk {
  function at(row: number): unknown {
    check();
    return array.get(row);
  }
  return { start: 0, end: length, check, at };
}
