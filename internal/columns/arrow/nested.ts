// Arrow's bytes, intervals and nested cells, as plain data that compares by contents.
import { markContents, markStoredKeys } from "../../keys/contents.ts";
import { isBytes } from "../../kinds.ts";
import { firstAfter } from "../../search.ts";
import { type Chunk, inRole } from "../../source/chunk.ts";
import {
  type ArrowChunk,
  bigintAt,
  type Piece,
  validityOf,
  wordsOf,
} from "./data.ts";
import { FIXED_LIST, MAP, RUN_END_ENCODED, STRUCT, UNION } from "./type_ids.ts";
import { bitAt } from "../nulls.ts";

/** Returns the cell at a position relative to the start of a piece. */
type CellAt = (i: number) => unknown;

// The numbers that the Arrow format gives to the settings of types.
const YEAR_MONTH = 0;
const DAY_TIME = 1;
const DENSE = 1;

/**
 * The chunk of a piece of bytes. Each cell is a copy, so it keeps no batch
 * alive.
 */
export function binaryChunk({ foreign }: Piece): Chunk {
  function at(row: number): unknown {
    const cell = foreign.at(row);
    if (isBytes(cell)) return markContents(new Uint8Array(cell));
    markStoredKeys([cell]); // flechette can decode bytes as GeoJSON.
    return cell;
  }
  return { ...foreign, at, raw: foreign.at };
}

/** The chunk of a piece of intervals: months, `[days, ms]` or `[months, days, ns]`. */
export function intervalChunk(piece: Piece): Chunk {
  const { unit } = piece.type;
  const width = unit === YEAR_MONTH ? 1 : unit === DAY_TIME ? 2 : 4;
  const words = wordsOf(piece.data, width);
  function cellAt(i: number): unknown {
    const at = width * i;
    if (unit === YEAR_MONTH) return words[at];
    const parts: unknown[] = [words[at], words[at + 1]];
    if (unit !== DAY_TIME) {
      const nanoseconds = bigintAt(words, at + 2, 2);
      const number = Number(nanoseconds);
      parts.push(Number.isSafeInteger(number) ? number : nanoseconds);
    }
    return markContents(parts);
  }
  return chunkFrom(piece, cellAt);
}

/**
 * The chunk of a piece of lists, structs, maps, unions or runs. `children` are the
 * chunks of its parts, and for a map those of its keys and its values.
 */
export function nestedChunk(piece: Piece, children: ArrowChunk[]): ArrowChunk {
  const build = (partsOf: (child: ArrowChunk) => CellAt): Chunk =>
    chunkFrom(piece, nestedCells(piece, children.map(partsOf)));
  const { typeId } = piece.type;
  const isIndirect = typeId === UNION || typeId === RUN_END_ENCODED;
  const hasTimes = isIndirect && children.some(({ times }) => times);
  const losses = children.flatMap(({ loss }) => loss ?? []);
  return {
    ...build(({ at }) => at),
    times: hasTimes ? build((child) => inRole(child, "time").at) : undefined,
    loss: losses.length === 0 ? undefined : {
      exactAt: build(({ at, loss }) => (i) => loss?.exactAt(i) ?? at(i)).at,
      remedy: [...new Set(losses.map(({ remedy }) => remedy))].join("; "),
    },
  };
}

function chunkFrom({ data, foreign }: Piece, cellAt: CellAt): Chunk {
  const { start, check } = foreign;
  const valid = validityOf(data);
  function at(row: number): unknown {
    check();
    return valid && !bitAt(valid, row - start) ? null : cellAt(row - start);
  }
  return { ...foreign, at, raw: foreign.at };
}

function nestedCells(piece: Piece, parts: CellAt[]): CellAt {
  switch (piece.type.typeId) {
    case STRUCT:
      return structCells(piece, parts);
    case MAP: {
      const [keyAt, valueAt] = parts;
      const entriesAt = elementsOf(
        piece,
        (n) => [keyAt(n), valueAt(n)] as const,
      );
      return (i) => markContents(new Map(entriesAt(i)));
    }
    case UNION:
      return unionCells(piece, parts);
    case RUN_END_ENCODED: {
      const { values, length } = piece.data.children![0];
      const ends = (values as Int32Array).subarray(0, length);
      return (i) => parts[1](firstAfter(ends, i));
    }
    default: {
      const listAt = elementsOf(piece, parts[0]);
      return (i) => markContents(listAt(i));
    }
  }
}

/** A reader of the elements of a list of any layout, or of the entries of a map. */
function elementsOf<E>(
  { name, type, data, foreign }: Piece,
  elementAt: (n: number) => E,
): (i: number) => E[] {
  const offsets = data.valueOffsets ?? data.offsets!;
  const { sizes } = data;
  const size = type.listSize ?? type.stride!;
  const { length } = data.children![0];
  const isFixed = type.typeId === FIXED_LIST;
  return (i) => {
    const from = isFixed ? i * size : Number(offsets[i]);
    let to = from + size;
    if (!isFixed) to = sizes ? from + Number(sizes[i]) : Number(offsets[i + 1]);
    if (!(from >= 0 && from <= to && to <= length)) {
      throw new RangeError(
        `Cannot read the column "${name}": the list at ${foreign.start + i} ` +
          `must lie in its ${length} elements, received ${from} to ${to}`,
      );
    }
    const elements: E[] = [];
    for (let n = from; n < to; n++) elements.push(elementAt(n));
    return elements;
  };
}

function structCells({ type }: Piece, parts: CellAt[]): CellAt {
  const names = type.children!.map(({ name }) => name);
  if (new Set(names).size < names.length) {
    // A record would lose one of two fields that share a name.
    return (i) => markContents(parts.map((partAt) => partAt(i)));
  }
  // Copies of a template share its hidden class, and "__proto__" is an ordinary
  // field.
  const blank = Object.fromEntries(names.map((name) => [name, null]));
  return (i) => {
    const record: Record<string, unknown> = { ...blank };
    for (let n = 0; n < names.length; n++) record[names[n]] = parts[n](i);
    return markContents(record);
  };
}

function unionCells({ type, data }: Piece, parts: CellAt[]): CellAt {
  const childOf = type.typeIdToChildIndex ?? type.typeMap!;
  const offsets = type.mode === DENSE
    ? data.valueOffsets ?? data.offsets
    : undefined;
  return (i) =>
    parts[childOf[data.typeIds![i]]](offsets ? Number(offsets[i]) : i);
}
