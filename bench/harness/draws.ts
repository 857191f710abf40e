// Random cells that are a hash of their row and their column, so that JavaScript
// and SQL can each make the same table, and no file is needed.
import * as arrow from "apache-arrow";

const MULTIPLIERS = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d];
/** Each row has this many draws: a value and a chance of null for each column. */
const DRAWS = 18;

/** Draw number `n` of a row, in `0..size - 1`. */
export function draw(row: number, n: number, size: number): number {
  let hash = row * DRAWS + n;
  for (const multiplier of MULTIPLIERS) {
    hash = Math.imul(hash, multiplier);
    hash ^= hash >>> 15;
  }
  return (hash >>> 0) % size;
}

const HASH = MULTIPLIERS.reduce(
  (hash, multiplier) => `fold(${hash} * ${multiplier}::UBIGINT % 4294967296)`,
  `(i * ${DRAWS} + n)::UBIGINT`,
);

/** The statements that give DuckDB `draw(i, n, size)`. */
export const DRAW_MACROS: string[] = [
  "CREATE MACRO fold(h) AS xor(h, h >> 15)",
  `CREATE MACRO draw(i, n, size) AS (${HASH} % size)::INTEGER`,
];

/** An Arrow column that is null in the 5% of rows whose draw `n` of 20 is 0. */
export function withNulls(
  data: Float64Array | Int32Array,
  labels: string[] | undefined,
  n: number,
): arrow.Vector {
  const nullBitmap = new Uint8Array(Math.ceil(data.length / 8));
  for (let row = 0; row < data.length; row++) {
    if (draw(row, n, 20) > 0) nullBitmap[row >> 3] |= 1 << (row & 7);
  }
  const number = data instanceof Int32Array
    ? new arrow.Int32()
    : new arrow.Float64();
  const text = new arrow.Utf8();
  return arrow.makeVector(arrow.makeData({
    type: labels ? new arrow.Dictionary(text, new arrow.Int32()) : number,
    dictionary: labels && arrow.vectorFromArray(labels, text),
    data,
    nullBitmap,
    nullCount: -1,
  } as never));
}
