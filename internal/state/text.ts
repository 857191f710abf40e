// The text form of states: a header, and then JSON from `packing.ts`.
import { refuse } from "../checks.ts";
import { type MapClass, pack, unpack } from "./packing.ts";

const HEADER = /^sheaf:(\d+):([\da-f]{8}):/;
const VERSION = 1;
const ACTION = "decode a state";

/** Text from which {@linkcode fromText} makes a copy of `state`. */
export function toText(state: unknown, keyMap?: MapClass): string {
  const json = JSON.stringify(pack(state, keyMap));
  return `sheaf:${VERSION}:${checksum(json)}:${json}`;
}

/** The state that {@linkcode toText} wrote. */
export function fromText(text: unknown, keyMap?: MapClass): unknown {
  // An editor may add a byte-order mark or a last newline, and `trim` drops both.
  const trimmed = typeof text === "string" ? text.trim() : "";
  const [header, version, sum] = HEADER.exec(trimmed) ?? [];
  if (!header) refuse(ACTION, "expected the text of encodeState", text);
  if (Number(version) !== VERSION) {
    refuse(ACTION, `expected version ${VERSION}`, Number(version), RangeError);
  }
  const json = trimmed.slice(header.length);
  if (checksum(json) !== sum) {
    throw new TypeError(
      `Cannot ${ACTION}: the text is damaged or cut short (its checksum differs)`,
    );
  }
  return unpack(JSON.parse(json), keyMap);
}

/** The 32-bit FNV-1a hash of the UTF-16 code units of `text`, in hex. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}
