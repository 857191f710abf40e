import { assert } from "@std/assert";
import { pathOf, type run } from "./_run.ts";

export type Outcome = Awaited<ReturnType<typeof run>>;

/** Runs a command from the root of the project. */
export async function runProgram(
  command: string,
  ...args: string[]
): Promise<Outcome> {
  const { code, stdout, stderr } = await new Deno.Command(
    command === "deno" ? Deno.execPath() : command,
    {
      args,
      cwd: pathOf(".."),
      env: { NO_COLOR: "1", npm_config_loglevel: "silent" },
    },
  ).output();
  const text = (bytes: Uint8Array): string =>
    new TextDecoder().decode(bytes).trim();
  return { code, lines: text(stdout).split("\n"), error: text(stderr) };
}

/** Runs an example by the command that its first lines give. */
export function runAsHeaderSays(
  command: "deno" | "npx",
  example: string,
  ...args: string[]
): Promise<Outcome> {
  const usage = Deno.readTextFileSync(pathOf(example))
    .match(new RegExp(`^//   ${command} (.+\\.ts)`, "m"));
  assert(usage, `${example} gives no ${command} command`);
  return runProgram(command, ...usage[1].split(" "), ...args);
}
