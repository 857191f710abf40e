import { Buffer } from "node:buffer";
import { peek } from "./peek.ts";

/**
 * Decodes by the byte-order mark, else as `encoding`, else as UTF-8. Bad bytes
 * are refused: replacing them would make one key of Zürich and Zärich.
 */
export async function* decode(
  bytes: AsyncIterable<Uint8Array>,
  encoding?: string,
): AsyncGenerator<string> {
  const [head, rest] = await peek(bytes, 4);
  const start = Buffer.concat(head);
  const name = markedEncoding(start) ?? encoding ?? "UTF-8";
  const decoder = new TextDecoder(name, { fatal: true });

  function text(chunk?: Uint8Array): string {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw wrongEncoding(name, "windows-1252");
    }
  }

  // UTF-16 with no mark can pass for UTF-8, but it is full of NULs.
  const first = text(start);
  if (first.slice(0, 4).includes("\0")) throw wrongEncoding(name, "utf-16le");
  yield first;
  for await (const chunk of rest) yield text(chunk);
  yield text();
}

function markedEncoding([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "UTF-8";
  if (a === 0xff && b === 0xfe) return "UTF-16LE";
  if (a === 0xfe && b === 0xff) return "UTF-16BE";
}

function wrongEncoding(name: string, likely: string): Error {
  return new Error(
    `It is not ${name} text. Save it as UTF-8, or name its encoding, as in --encoding=${likely}`,
  );
}
