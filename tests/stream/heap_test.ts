import { assert, assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";

Deno.test("windows, sessions and recent groups hold only what is open and has items", async () => {
  const program = fileURLToPath(new URL("_heap.ts", import.meta.url));
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--v8-flags=--expose-gc", program],
    stderr: "inherit",
  }).output();
  const { openSessions, ...others } =
    JSON.parse(new TextDecoder().decode(stdout)).megabytes;
  assert(openSessions > 3, "open sessions must show in the measure");
  assertEquals(
    Object.entries<number>(others).filter(([, held]) => held > 2),
    [],
  );
});
