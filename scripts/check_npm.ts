// Installs Sheaf outside the project and uses it in every runtime and compiler.
//   deno task check:npm [tarball]
// With no tarball, it checks that of `npm pack`, and then an install from git.
import { match, ok } from "node:assert";
import { join, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { checkExports } from "./_check_exports.ts";
import { checkManual } from "./_check_manual.ts";
import { COMPILERS, CONSUMER, NODE_TYPES, STRICT, tool } from "./_consumer.ts";
import { inScratch, ROOT, run, step } from "./_run.ts";

const PROGRAMS = ["by_import.mjs", "by_require.cjs", "both.mjs"];
const OTHERS = [
  "work.cjs",
  "bare.mts",
  "misspelt.mts",
  "sandbox.test.cjs",
  "editor.cjs",
];

const MAX_BYTES = 1e6;

const RUNTIMES: [command: string, ...flags: string[]][] = [
  ["node"],
  [tool(".bin/node")],
  [tool(".bin/bun")],
  [Deno.execPath(), "run", "--allow-read"],
];
const BARE = ["--lib", "es2022", "--skipLibCheck", "--module", "nodenext"];
const RESOLUTIONS = {
  nodenext: ["--module", "nodenext", "typed.mts", "typed.cts"],
  bundler: ["--module", "esnext", "--moduleResolution", "bundler", "typed.mts"],
};
// Without the DOM lib, streams and signals come from Node's types.
const LIBS = {
  DOM: ["--lib", "es2022,dom"],
  "no DOM": ["--lib", "es2022", ...NODE_TYPES],
};

async function install(folder: string, source: string): Promise<void> {
  await Deno.writeTextFile(join(folder, "package.json"), "{}");
  const output = await run(folder, "npm", "install", source);
  if (/warn.*sheaf/.test(output)) throw new Error(output);
  for (
    const file of [...OTHERS, ...PROGRAMS]
  ) {
    await Deno.copyFile(join(CONSUMER, file), join(folder, file));
  }
}

async function runPrograms(
  folder: string,
  command: string,
  ...flags: string[]
): Promise<void> {
  for (const program of PROGRAMS) {
    const output = await run(folder, command, ...flags, program);
    if (!output.includes("worked")) throw new Error(`${program}: ${output}`);
  }
}

async function compile(folder: string, tsc: string): Promise<void> {
  const version = (await run(folder, "node", tsc, "--version")).trim();
  const check = (name: string, flags: string[]): Promise<void> =>
    step(
      `TypeScript ${version}, ${name}`,
      () => run(folder, "node", tsc, ...STRICT, "--noEmit", ...flags),
    );
  for (const [resolution, files] of Object.entries(RESOLUTIONS)) {
    for (const [lib, flags] of Object.entries(LIBS)) {
      await check(`${resolution}, ${lib}`, [...flags, ...files]);
    }
  }
  await check("no stream types at all", [...BARE, "bare.mts"]);
  await step(`TypeScript ${version}, errors for misspelt names`, async () => {
    const flags = [...STRICT, "--noEmit", ...BARE, "misspelt.mts"];
    const errors = await run(folder, "node", tsc, ...flags).catch(String);
    match(errors, /'"dealy"' is not assignable to .*"delay"/);
    match(errors, /'"orign"' is not assignable to .*Names<\{ origin/);
  });
}

async function checkTarball(folder: string, tarball: string): Promise<void> {
  const { size } = await Deno.stat(tarball);
  ok(size < MAX_BYTES, `The tarball has ${size} bytes. What is in it?`);
  await install(folder, tarball);
  for (const [command, ...flags] of RUNTIMES) {
    const [version] = (await run(folder, command, "--version")).match(
      /[\d.]+/,
    )!;
    await step(
      `${command.split(/[\\/]/).pop()} ${version}: import, require, and both`,
      () => runPrograms(folder, command, ...flags),
    );
  }
  await step(
    "Jest",
    () =>
      run(
        folder,
        "node",
        tool("jest/bin/jest.js"),
        "--testRegex",
        "test\\.cjs$",
      ),
  );
  for (const copy of ["typed.mts", "typed.cts"]) {
    await Deno.copyFile(join(CONSUMER, "typed.ts"), join(folder, copy));
  }
  for (const tsc of COMPILERS) await compile(folder, tsc);
  await step(
    "deno check",
    () => run(folder, Deno.execPath(), "check", "typed.mts"),
  );
  await step(
    "hovers, signature help and errors in an editor",
    () => run(folder, "node", "editor.cjs", tool("typescript-5.4")),
  );
  await checkExports(folder);
  await checkManual(folder);
  await step(
    "publint",
    () => run(folder, tool(".bin/publint"), "--strict", tarball),
  );
  await step(
    "arethetypeswrong",
    () => run(folder, tool(".bin/attw"), "--profile", "node16", tarball),
  );
}

/** Installs from a new repository, so that uncommitted work is checked too. */
async function checkGit(folder: string): Promise<void> {
  const repository = join(folder, "sheaf.git");
  const git = (...args: string[]): Promise<string> =>
    run(ROOT, "git", `--git-dir=${repository}`, `--work-tree=${ROOT}`, ...args);
  await run(folder, "git", "init", "--bare", repository);
  await git("add", "--all");
  await git(
    "-c",
    "user.name=check",
    "-c",
    "user.email=",
    "commit",
    "--no-gpg-sign",
    "-m",
    "Check",
  );
  await install(folder, `git+${pathToFileURL(repository)}`);
  await runPrograms(folder, "node");
}

// These two packages pick their binary in an install script.
await run(CONSUMER, "npm", "rebuild", "bun", "node");

const [given] = process.argv.slice(2);
await inScratch(async (folder) => {
  if (given) return checkTarball(folder, resolve(given));
  await run(ROOT, "npm", "pack", "--pack-destination", folder);
  const [{ name }] = Deno.readDirSync(folder);
  await checkTarball(folder, join(folder, name));
});
if (!given) await step("npm install from git", () => inScratch(checkGit));
