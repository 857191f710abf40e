// Compiles dist/ with tsc, for `npm pack` and for installs from git, which
// cannot count on JSR. Releases are built by build_npm.ts.
//
// An install from git does not run `prepack`, but it does run `npm install` in
// its clone, and so `preprepare`. A `prepare` script would do for both, but npm
// warns everyone who installs a tarball that has one.
import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";

const tsc = (flags) =>
  execSync(`tsc -p scripts/tsconfig.dist.json ${flags}`, { stdio: "inherit" });

rmSync("dist", { recursive: true, force: true });
tsc("--module es2022 --outDir dist/esm");
tsc("--module commonjs --outDir dist/cjs");
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
