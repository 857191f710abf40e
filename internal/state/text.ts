// The text form of states: a header, and then JSON from `packing.ts`.
import { refuse } from "../checks.ts";
import { type MapClass, pack, unpack } from "./packing.ts";
import { MAX_ENCODED_VALUES, refuseSize, sizeOf } from "./size.ts";

const HEADER = /^sheaf:(\d+):([\da-f]{8}):/;
const VERSION = 1;
const ACTION = "decode a state";
/** A little less than the longest string that V8 can make. */
const MAX_LENGTH = 530e6;
const PIECE_LENGTH = 16_384;
const EMPTY_HASH = 0x811c9dc5 | 0;

/** Text from which {@linkcode fromText} makes a copy of `state`. */
export function toText(state: unknown, keyMap?: MapClass): string {
  if (sizeOf(state, MAX_ENCODED_VALUES) > MAX_ENCODED_VALUES) {
    refuseSize("encode a state", MAX_ENCODED_VALUES);
  }
  const pieces: string[] = [];
  let piece = "";
  let length = 0;
  let hash = EMPTY_HASH;
  // Hashing a piece also flattens it, which frees the many strings it was made of.
  function finishPiece(): void {
    length += piece.length;
    if (length > MAX_LENGTH) {
      refuseSize("encode a state", MAX_LENGTH, "characters");
    }
    hash = hashOn(hash, piece);
    pieces.push(piece);
    piece = "";
  }
  pack(state, keyMap, (json) => {
    piece += json;
    if (piece.length >= PIECE_LENGTH) finishPiece();
  });
  finishPiece();
  return [`sheaf:${VERSION}:${toHex(hash)}:`, ...pieces].join("");
}

/** The state that {@linkcode toText} wrote. */
export function fromText(text: unknown, keyMap?: MapClass): unknown {
  // An editor may add a byte-order mark or a last newline, and `trim` drops both.
  const trimmed = typeof text === "string" ? text.trim() : "";
  const [header, version, sum] = HEADER.exec(trimmed) ?? [];
  if (!header) {
    refuse(
      ACTION,
      "expected the text of encodeState, or the bytes of toBytes",
      text,
    );
  }
  if (Number(version) !== VERSION) {
    refuse(ACTION, `expected version ${VERSION}`, Number(version), RangeError);
  }
  const json = trimmed.slice(header.length);
  if (toHex(hashOn(EMPTY_HASH, json)) !== sum) {
    throw new TypeError(
      `Cannot ${ACTION}: the text is damaged or cut short (its checksum differs)`,
    );
  }
  return unpack(JSON.parse(json), keyMap);
}

/** Continues a 32-bit FNV-1a `hash` over the UTF-16 code units of `text`. */
function hashOn(hash: number, text: string): number {
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  }
  return hash;
}

function toHex(hash: number): string {
  return (hash >>> 0).toString(16).padStart(8, "0");
}
