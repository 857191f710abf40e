// The release build for npm, into npm/. Run it with `deno task build:npm`.
import { build, emptyDir } from "@deno/dnt";
import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };

const { name, version, license, exports } = config;
const { description, keywords, engines } = manifest;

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
  },
});
for (const file of ["README.md", "LICENSE"]) {
  await Deno.copyFile(file, `npm/${file}`);
}
