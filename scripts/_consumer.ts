// The tools with which the checks of a tarball use it.
import { join } from "node:path";
import { ROOT } from "./_run.ts";

export const CONSUMER: string = join(ROOT, "tests/consumer");

/** A path among the packages that tests/consumer installs. */
export function tool(path: string): string {
  return join(CONSUMER, "node_modules", path);
}

/** The oldest TypeScript that Sheaf supports, and the newest. */
export const COMPILERS: string[] = [
  tool("typescript-5.4/bin/tsc"),
  tool("typescript/bin/tsc"),
];

export const STRICT: string[] = ["--strict", "--target", "es2022"];

export const NODE_TYPES: string[] = [
  "--types",
  "node",
  "--typeRoots",
  tool("@types"),
];
