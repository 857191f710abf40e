// Holds an installed tarball to every export of the source: each can be imported,
// with its types, and each example in a doc comment runs.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import config from "../deno.json" with { type: "json" };
import { COMPILERS, STRICT, tool } from "./_consumer.ts";
import { examplesIn } from "./_markdown.ts";
import { ROOT, run, step } from "./_run.ts";

const PUBLIC = ["array", "iter", "ndarray", "stream"];
const ASSERT = pathToFileURL(join(ROOT, "tests/offline/assert.ts"));

/** A module that exports all that `entry` does, by name, from the package. */
async function reexports(subpath: string, entry: string): Promise<string> {
  const json = await run(ROOT, Deno.execPath(), "doc", "-q", "--json", entry);
  const { symbols } = JSON.parse(json).nodes[pathToFileURL(ROOT + entry).href];
  const names = symbols.map(({ name }: { name: string }) => name);
  return `export { ${names} } from "${config.name}${subpath.slice(1)}";`;
}

async function checkNames(folder: string): Promise<void> {
  const files: string[] = [];
  for (const [subpath, entry] of Object.entries(config.exports)) {
    const code = await reexports(subpath, entry.slice(2));
    for (const extension of ["mts", "cts"]) {
      const file = `names_${files.length}.${extension}`;
      await Deno.writeTextFile(join(folder, file), code);
      files.push(file);
    }
  }
  const flags = [...STRICT, "--noEmit", "--module", "nodenext"];
  for (const tsc of COMPILERS) {
    await run(folder, "node", tsc, ...flags, ...files);
  }
}

/** The examples in the doc comments of the public folders. */
function docExamples(): string[] {
  const paths = PUBLIC.flatMap((folder) =>
    readdirSync(ROOT + folder, { recursive: true, encoding: "utf8" })
      .map((path) => join(ROOT, folder, path))
  );
  return paths.filter((path) => path.endsWith(".ts"))
    .map((path) => Deno.readTextFileSync(path).replace(/^ +\* ?/gm, ""))
    .flatMap(examplesIn)
    .map(({ code }) => code.replace("@std/assert", ASSERT.href));
}

/** They use `Array.fromAsync`, so the newest Node runs them, and strips their types. */
async function runExamples(folder: string, examples: string[]): Promise<void> {
  const imports = examples.map((code, n) => {
    Deno.writeTextFileSync(join(folder, `example_${n}.mts`), code);
    return `await import("./example_${n}.mts");`;
  });
  await Deno.writeTextFile(join(folder, "examples.mjs"), imports.join("\n"));
  await run(folder, tool(".bin/node"), "examples.mjs");
}

/** Checks the exports of the Sheaf that is installed in `folder`. */
export async function checkExports(folder: string): Promise<void> {
  await step("every export has its types", () => checkNames(folder));
  const examples = docExamples();
  await step(
    `the ${examples.length} examples of the exports run`,
    () => runExamples(folder, examples),
  );
}
