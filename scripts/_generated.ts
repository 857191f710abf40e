import { ROOT } from "./_run.ts";

/** Writes a file for `script`. Under `--check` it only fails if that is stale. */
export async function writeGenerated(
  path: string,
  text: string,
  script: string,
): Promise<void> {
  if (!Deno.args.includes("--check")) {
    await Deno.writeTextFile(ROOT + path, text);
  } else if (await Deno.readTextFile(ROOT + path) !== text) {
    console.error(`${path} is stale: run scripts/${script}`);
    Deno.exitCode = 1;
  }
}
