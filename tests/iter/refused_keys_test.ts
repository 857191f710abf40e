import { assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";

Deno.test("the keys of refused items are not kept, nor their elements", async () => {
  const program = fileURLToPath(new URL("_refused_keys.ts", import.meta.url));
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--v8-flags=--expose-gc", program],
    stderr: "inherit",
  }).output();
  const { megabytes, groups } = JSON.parse(new TextDecoder().decode(stdout));
  assertEquals(groups, [1, 1, 1]);
  assertEquals(
    Object.entries<number>(megabytes).filter(([, held]) => held > 1.5),
    [],
  );
});
