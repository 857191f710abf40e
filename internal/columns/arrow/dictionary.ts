// Arrow's dictionaries, whose values are of any type and may lie in many chunks.
import { firstAfter } from "../../search.ts";
import { type Chunk, inRole } from "../../source/chunk.ts";
import type { ArrowChunk } from "./data.ts";
import { type Dictionary, dictionaryChunk } from "../dictionary_chunk.ts";

/** A dictionary with more values per row than this is cached in a `Map`. */
const MAX_VALUES_PER_ROW = 16;

/**
 * A factory of chunks whose codes index `values`. The chunks, which have `rows`
 * rows in total, share one cache of decoded values.
 */
export function dictionaryReader(
  name: string,
  values: ArrowChunk[],
  rows: number,
): (codes: Chunk) => ArrowChunk {
  const ends = values.map(({ end }) => end);
  const view = (
    cellAt: (chunk: ArrowChunk, code: number) => unknown,
  ): Dictionary =>
    cached(
      ends.at(-1) ?? 0,
      rows,
      (code) => cellAt(values[firstAfter(ends, code)], code),
    );

  // The chunks have one type, so the first shows which views they all have.
  const [first]: (ArrowChunk | undefined)[] = values;
  const cells = view((chunk, code) => chunk.at(code));
  const raw = first?.raw && view((chunk, code) => chunk.raw!(code));
  const times = first?.times &&
    view((chunk, code) => inRole(chunk, "time").at(code));
  const exact = first?.loss && view((chunk, code) => chunk.loss!.exactAt(code));
  return (codes) => ({
    ...dictionaryChunk(name, codes, cells),
    raw: raw && dictionaryChunk(name, codes, raw).at,
    times: times && dictionaryChunk(name, codes, times),
    loss: exact && {
      exactAt: dictionaryChunk(name, codes, exact).at,
      remedy: first!.loss!.remedy,
    },
  });
}

/** Decodes each value lazily, and caches it. */
function cached(
  length: number,
  rows: number,
  decode: (code: number) => unknown,
): Dictionary {
  if (length > MAX_VALUES_PER_ROW * rows) {
    const few = new Map<number, unknown>();
    return {
      length,
      at(code): unknown {
        if (!few.has(code)) few.set(code, decode(code));
        return few.get(code);
      },
    };
  }
  let decoded: unknown[] | undefined;
  return {
    length,
    at(code): unknown {
      decoded ??= new Array<unknown>(length);
      if (decoded[code] === undefined) decoded[code] = decode(code);
      return decoded[code];
    },
  };
}
