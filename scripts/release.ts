// Publishes a tagged version to npm and JSR. The workflow runs it:
//   REPOSITORY_URL=<the repository's page> deno task release <tag>
// Every build and check comes before the first publish. If a registry then refuses,
// a second run finishes the release, as it skips a version that is already out.
import process from "node:process";
import config from "../deno.json" with { type: "json" };
import { ROOT, run } from "./_run.ts";

/** Runs a command and gives its output, or throws with that output. */
export type Shell = (command: string, ...args: string[]) => Promise<string>;

const { name, version } = config;

async function isOnNpm(shell: Shell): Promise<boolean> {
  try {
    const versions = await shell("npm", "view", name, "versions", "--json");
    return versions.includes(`"${version}"`);
  } catch (cause) {
    if (!`${cause}`.includes("E404")) throw cause;
    throw new Error(
      `npm trusts a workflow only for a package that exists, so publish ${name} ` +
        `by hand first, as CONTRIBUTING.md says`,
      { cause },
    );
  }
}

/** Releases the version of deno.json, which `tag` must name. */
export async function release(
  tag: string | undefined,
  repository: string | undefined,
  shell: Shell,
): Promise<void> {
  if (tag !== `v${version}`) {
    throw new Error(`The tag must be v${version}, received ${tag}`);
  }
  if (!repository) throw new Error("npm's provenance needs REPOSITORY_URL");
  const needsNpm = !await isOnNpm(shell);

  await shell("deno", "task", "build:npm");
  const packed = await shell("npm", "pack", "--silent", "./npm");
  const tarball = `./${packed.match(/\S+\.tgz/)![0]}`;
  await shell("deno", "task", "check:npm", tarball);
  const toNpm = ["publish", tarball, "--access", "public"];
  if (needsNpm) await shell("npm", ...toNpm, "--dry-run");
  await shell("deno", "publish", "--dry-run");

  if (needsNpm) await shell("npm", ...toNpm, "--provenance");
  await shell("deno", "publish"); // It skips a version that JSR has.
}

async function loudly(command: string, ...args: string[]): Promise<string> {
  console.log("$", command, ...args);
  const output = await run(ROOT, command, ...args);
  console.log(output);
  return output;
}

if (import.meta.main) {
  await release(process.argv[2], process.env.REPOSITORY_URL, loudly);
}
