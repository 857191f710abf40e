import { assertEquals, assertRejects } from "@std/assert";
import config from "../deno.json" with { type: "json" };
import { release } from "../scripts/release.ts";

const TAG = `v${config.version}`;
const REPOSITORY = "https://example.com/sheaf";

/** Two registries, of which npm has `versions`. The command at `failAt` fails. */
function registries(versions: string[] | undefined, failAt = Infinity) {
  const published: string[] = [];
  const commands: string[] = [];
  const answer = (command: string, ...args: string[]) => {
    const line = [command, ...args].join(" ");
    if (commands.push(line) - 1 === failAt) throw new Error(`${line} failed`);
    if (args[0] === "view") {
      if (!versions) throw new Error("npm error code E404");
      return JSON.stringify(versions);
    }
    if (args[0] === "publish" && command === "npm") {
      if (versions!.includes(config.version)) throw new Error("It is taken");
      if (!args.includes("--dry-run")) versions!.push(config.version);
    }
    if (args[0] === "publish" && !args.includes("--dry-run")) {
      published.push(command);
    }
    return "sheaf.tgz\n";
  };
  const shell = (command: string, ...args: string[]) =>
    Promise.resolve().then(() => answer(command, ...args));
  return { published, commands, shell };
}

Deno.test("a release that fails at any step is finished by a second run", async () => {
  const whole = registries(["0.0.1"]);
  await release(TAG, REPOSITORY, whole.shell);
  assertEquals(whole.published, ["npm", "deno"]);

  for (const failAt of whole.commands.keys()) {
    const { published, shell } = registries(["0.0.1"], failAt);
    await assertRejects(() => release(TAG, REPOSITORY, shell), Error, "failed");
    const isLast = failAt === whole.commands.length - 1;
    assertEquals(published, isLast ? ["npm"] : []);
    await release(TAG, REPOSITORY, shell);
    assertEquals(published, ["npm", "deno"]);
  }
});

Deno.test("a release that cannot succeed says why, and publishes nothing", async () => {
  const { published, shell } = registries(undefined);
  for (
    const [tag, repository, cause] of [
      ["v0.0.1", REPOSITORY, `must be ${TAG}`],
      [TAG, undefined, "REPOSITORY_URL"],
      [TAG, REPOSITORY, "by hand first"],
    ]
  ) {
    await assertRejects(() => release(tag, repository, shell), Error, cause);
  }
  assertEquals(published, []);
});
