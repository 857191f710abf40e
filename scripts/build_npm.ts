// The release build for npm, into npm/. Run it with `deno task build:npm`.
// REPOSITORY_URL, the address of the repository's page, goes into the manifest:
// npm needs it for provenance, and to show the README's links and pictures.
import { cpSync } from "node:fs";
import process from "node:process";
import { build, emptyDir } from "@deno/dnt";
import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };

const { name, version, license, exports } = config;
const { description, keywords, engines } = manifest;
const url = process.env.REPOSITORY_URL;

await emptyDir("npm");
await build({
  entryPoints: Object.entries(exports).map(([name, path]) => ({ name, path })),
  outDir: "npm",
  shims: {},
  test: false,
  skipSourceOutput: true,
  skipNpmInstall: true,
  compilerOptions: { target: "ES2022", lib: ["ES2022", "DOM"] },
  package: {
    name,
    version,
    license,
    description,
    keywords,
    engines,
    sideEffects: false,
    ...url && { repository: { type: "git", url: `git+${url}.git` } },
  },
});
const docs = manifest.files.filter((path) => !/^(dist|!)/.test(path));
for (const path of ["README.md", "LICENSE", ...docs]) {
  cpSync(path, `npm/${path}`, {
    recursive: true,
    filter: (from) => !from.endsWith("node_modules"),
  });
}
