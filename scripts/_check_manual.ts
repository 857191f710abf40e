// Reads the README and the docs of an installed tarball as a newcomer would: it
// follows their links, and pastes each example into a file of its own.
import { ok, strictEqual } from "node:assert";
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { COMPILERS, NODE_TYPES, STRICT } from "./_consumer.ts";
import { anchorsIn, examplesIn, linksIn, plainly } from "./_markdown.ts";
import { ROOT, run, step } from "./_run.ts";

/** What the guides tell their readers to install. */
const PACKAGES = [
  "@observablehq/plot",
  "@uwdata/flechette",
  "apache-arrow",
  "csv-parse",
  "csv-stringify",
  "hyparquet",
  "hyparquet-compressors",
  "linkedom",
  "npyjs",
  "vega-datasets",
];

interface Program {
  /** Its file, without the extension. It names the page and the line. */
  name: string;
  output: string;
  /** Whether it imports more than Sheaf, and so may need Node's types. */
  hasImports: boolean;
}

function checkLinks(path: string): void {
  for (const link of linksIn(Deno.readTextFileSync(path))) {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(path), file) : path;
    const isAlive = existsSync(target) &&
      (!anchor || anchorsIn(Deno.readTextFileSync(target)).includes(anchor));
    ok(isAlive, `${path} has a dead link to ${link}`);
  }
}

function paste(folder: string, installed: string, page: string): Program[] {
  const text = Deno.readTextFileSync(join(installed, page));
  return examplesIn(text).map(({ line, code, output }) => {
    const name = `${page.replace(/\W/g, "_")}_${line}`;
    ok(output !== "", `${name} shows no output`);
    Deno.writeTextFileSync(join(folder, `${name}.mts`), code);
    const hasImports = /from "(?!@sheaf\/)/.test(code);
    ok(!hasImports || page !== "README.md", `${name} needs more than Sheaf`);
    return { name, output, hasImports };
  });
}

/** Compiles with the default libs. Other packages' own types are not checked. */
async function compile(folder: string, programs: Program[]): Promise<void> {
  for (const tsc of COMPILERS) {
    for (const hasImports of [false, true]) {
      const files = programs.filter((each) => each.hasImports === hasImports)
        .map(({ name }) => `${name}.mts`);
      const types = hasImports ? [...NODE_TYPES, "--skipLibCheck"] : [];
      const flags = [...STRICT, "--module", "nodenext", ...types];
      await run(folder, "node", tsc, ...flags, ...files);
    }
  }
}

async function compareOutput(
  folder: string,
  programs: Program[],
  extension: string,
  ...[command, ...flags]: string[]
): Promise<void> {
  for (const { name, output } of programs) {
    const printed = await run(folder, command, ...flags, name + extension);
    const message = `${name} shows\n${output}\nbut prints\n${printed}`;
    strictEqual(plainly(printed), plainly(output), message);
  }
}

/** Checks the manual of the Sheaf that is installed in `folder`. */
export async function checkManual(folder: string): Promise<void> {
  const installed = join(folder, "node_modules/@sheaf/sheaf");
  const guides = readdirSync(join(installed, "docs"))
    .filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`);
  const pages = ["README.md", "CONTRIBUTING.md", ...guides];
  await step(`the links of ${pages.length} pages`, () => {
    for (const page of pages) checkLinks(join(installed, page));
  });

  for (const name of PACKAGES) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), link, "junction");
  }
  const programs = pages.flatMap((page) => paste(folder, installed, page));
  await step(
    `${programs.length} examples compile under strict tsc`,
    () => compile(folder, programs),
  );
  await step(
    "they print what their comments show, on Node",
    () => compareOutput(folder, programs, ".mjs", "node"),
  );
  await step(
    "and on Deno",
    () => compareOutput(folder, programs, ".mts", Deno.execPath(), "run", "-A"),
  );
}
