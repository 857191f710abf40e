// A canonical text, which is equal for two values exactly when their contents
// are. Stored sketches hash this text, so its format can never change.
import {
  isBytes,
  isDate,
  isMap,
  isPlainObject,
  isTypedArray,
} from "../kinds.ts";
import { MAX_DEPTH } from "./depth.ts";
import { fromLibrary } from "./library_cells.ts";

const HEX = /* @__PURE__ */ Array.from(
  { length: 256 },
  (_, byte) => byte.toString(16).padStart(2, "0"),
);

/**
 * The text of a value at nesting level `depth`, or `undefined` if a part
 * compares by identity or nests too deep. The order of fields and entries is
 * ignored.
 */
export function contentsText(
  value: unknown,
  depth: number = 0,
): string | undefined {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "symbol" || typeof value === "function") return;
  if (typeof value !== "object" || value === null) return `${value}`;
  if (isBytes(value)) return hexOf(value);
  if (isDate(value)) return `Date(${value.getTime()})`;
  return depth < MAX_DEPTH
    ? nestedText(fromLibrary(value), depth + 1)
    : undefined;
}

function nestedText(value: object, depth: number): string | undefined {
  if (Array.isArray(value) || isTypedArray(value)) {
    const elements = textsOf(value, depth);
    return elements && `[${elements.join(",")}]`;
  }
  if (isMap(value)) return entriesText("Map", [...value], depth);
  if (isPlainObject(value)) {
    return entriesText("", Object.entries(value), depth);
  }
}

function entriesText(
  prefix: string,
  entries: [unknown, unknown][],
  depth: number,
): string | undefined {
  const pairs: string[] = [];
  for (const entry of entries) {
    const texts = textsOf(entry, depth);
    if (!texts) return undefined;
    pairs.push(`${texts[0]}: ${texts[1]}`);
  }
  return `${prefix}{${pairs.sort().join(", ")}}`;
}

function textsOf(
  parts: ArrayLike<unknown>,
  depth: number,
): string[] | undefined {
  const texts: string[] = [];
  for (let p = 0; p < parts.length; p++) {
    const text = contentsText(parts[p], depth);
    if (text === undefined) return undefined;
    texts.push(text);
  }
  return texts;
}

function hexOf(bytes: Uint8Array): string {
  let text = "0x";
  for (let i = 0; i < bytes.length; i++) text += HEX[bytes[i]];
  return text;
}
