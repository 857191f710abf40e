import { execFileSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

/** The arguments with which `inChild` started this process, if it did. */
export const childArgs: string[] | undefined = process.argv[2] === "--child"
  ? process.argv.slice(3)
  : undefined;

/** Runs `module` in a new process with a 2 GB heap. Gives the JSON it prints. */
export function inChild<T = number>(module: string, ...args: string[]): T {
  const heap = ["--expose-gc", "--max-old-space-size=2048"];
  const flags = process.versions.deno
    ? ["run", "-A", `--v8-flags=${heap}`]
    : heap;
  const command = [...flags, fileURLToPath(module), "--child", ...args];
  return JSON.parse(
    execFileSync(process.execPath, command, { encoding: "utf8" }),
  );
}
