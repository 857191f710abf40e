// Runs `npm ci` in the project, and in any folders named, unless what is
// installed there came from the current lockfile. It is plain JavaScript
// because it is what brings Deno.
import { execSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import process from "node:process";

for (const folder of [".", ...process.argv.slice(2)]) {
  const cwd = new URL(`../${folder}/`, import.meta.url);
  const lockfile = new URL("package-lock.json", cwd);
  const installed = new URL("node_modules/.installed-lock.json", cwd);
  const isCurrent = existsSync(installed) &&
    readFileSync(installed).equals(readFileSync(lockfile));
  if (isCurrent) continue;
  // No dependency needs an install script: Deno's launcher finds its own binary.
  execSync("npm ci --include=dev --ignore-scripts", { cwd, stdio: "inherit" });
  copyFileSync(lockfile, installed);
}
