// Arrow's decimals, each as the number nearest to it.
import { NO_CODE } from "../../source/chunk.ts";
import { NUMBER } from "../../source/vector.ts";
import {
  type ArrowChunk,
  bigintAt,
  DISTINCT_BELOW,
  type Piece,
  requestedForm,
  validityOf,
  wordsOf,
} from "./data.ts";
import { DecimalScale } from "./scale.ts";
import { bitAt, eachNull } from "../nulls.ts";

/** The chunk of a piece of decimals. */
export function decimalChunk({ name, type, data, foreign }: Piece): ArrowChunk {
  if (requestedForm(data) !== "default") return foreign;
  const { start, end, check } = foreign;
  const { bitWidth = 128, scale: digits = 0 } = type;
  const width = bitWidth / 32;
  const words = wordsOf(data, width);
  const valid = validityOf(data);
  const scale = new DecimalScale(digits);
  const one = new Float64Array(1);

  function at(row: number): number | null {
    check();
    if (valid && !bitAt(valid, row - start)) return null;
    scale.readNumbers(words, width * (row - start), width, 1, one);
    return one[0];
  }

  function exactAt(row: number): string | undefined {
    const first = width * (row - start);
    const unscaled = Math.abs(at(row) ?? 0) * scale.power;
    if (unscaled < DISTINCT_BELOW) return undefined;
    // Without its trailing zeros, a decimal is the same text at every scale.
    const text = `${bigintAt(words, first, width)}`;
    const trimmed = text.replace(/0+$/, "");
    return `${trimmed}e${text.length - trimmed.length - digits}`;
  }

  return {
    start,
    end,
    check,
    at,
    raw: foreign.at,
    read(from, count, vector): number {
      scale.readNumbers(
        words,
        width * (from - start),
        width,
        count,
        vector.numbers,
      );
      vector.tagAll(count, NUMBER);
      eachNull(valid, from - start, count, (i) => vector.putNull(i));
      return count;
    },
    coding: {
      range: 2 ** 32,
      read(from, count, codes): Int32Array {
        readCodes(words, width * (from - start), width, count, codes);
        eachNull(valid, from - start, count, (i) => {
          codes[i] = NO_CODE;
        });
        return codes;
      },
    },
    loss: {
      exactAt,
      remedy: `the decimals of "${name}" have more digits than a number: ` +
        `read them with flechette's useDecimalInt, or store them as text`,
    },
  };
}

/** A decimal whose unscaled integer fits in one word has that word for its code. */
function readCodes(
  words: Int32Array,
  at: number,
  width: number,
  count: number,
  codes: Int32Array,
): void {
  for (let i = 0; i < count; i++, at += width) {
    const code = words[at];
    let excess = 0;
    for (let n = 1; n < width; n++) excess |= words[at + n] ^ code >> 31;
    codes[i] = excess === 0 ? code : NO_CODE;
  }
}
