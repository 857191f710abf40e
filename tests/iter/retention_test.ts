import { assert, assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";

Deno.test("keys cut from large texts do not keep those texts alive", async () => {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "--v8-flags=--expose-gc",
      fileURLToPath(new URL("_retention.ts", import.meta.url)),
    ],
    stderr: "inherit",
  }).output();
  const { plainArray, ...results } =
    JSON.parse(new TextDecoder().decode(stdout)).megabytes;
  assert(plainArray > 30, "the cuts themselves must hold their texts");
  assertEquals(
    Object.entries<number>(results).filter(([, held]) => held > 4),
    [],
  );
});
