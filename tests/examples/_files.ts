import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import type { Outcome } from "./_programs.ts";
import { run } from "./_run.ts";

export const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");
export const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

/** Gives `use` the path of a file that holds `content`, and then removes it. */
export async function withFile<T>(
  content: string | Uint8Array,
  use: (file: string) => Promise<T>,
): Promise<T> {
  const file = await Deno.makeTempFile();
  await Deno.writeFile(file, Buffer.from(content));
  return await use(file).finally(() => Deno.remove(file));
}

export function runOnFile(
  example: string,
  content: string | Uint8Array,
  ...flags: string[]
): Promise<Outcome> {
  return withFile(content, (file) => run(example, file, ...flags));
}

/** A refusal prints no result, and one line, so no stack, with each cause. */
export function assertRefused(outcome: Outcome, ...causes: string[]): void {
  const { code, lines, error } = outcome;
  assertEquals([code, lines], [1, [""]], error);
  assert(/^Cannot read .*$/.test(error), error);
  for (const cause of causes) assert(error.includes(cause), error);
}
