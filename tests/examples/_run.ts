import { fileURLToPath } from "node:url";

export const pathOf = (example: string) =>
  fileURLToPath(new URL(`../../examples/${example}`, import.meta.url));

/** Starts an example as a program of its own. */
export function start(example: string, ...args: string[]) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-read", "--allow-write", pathOf(example), ...args],
    env: { NO_COLOR: "1" },
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

/** Runs an example to its end. Each line has its runs of spaces made one. */
export async function run(example: string, ...args: string[]) {
  const { code, stdout, stderr } = await start(example, ...args).output();
  const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes).trim();
  const lines = decode(stdout).replace(/ +/g, " ").split("\n");
  return { code, lines, error: decode(stderr) };
}
