import { assertEquals } from "@std/assert";
import { pathOf } from "../examples/_run.ts";

Deno.test("ndjson.ts aggregates a response that is cut in the middle of lines", async () => {
  const bytes = await Deno.readFile(pathOf("data/flights.ndjson"));
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () =>
      new Response(ReadableStream.from([bytes.slice(0, 50), bytes.slice(50)])),
  );
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "--allow-net=127.0.0.1",
      pathOf("ndjson.ts"),
      `http://127.0.0.1:${server.addr.port}/`,
    ],
    stderr: "inherit",
  }).output();
  await server.shutdown();
  assertEquals(
    new TextDecoder().decode(stdout),
    'SFO {"flights":3,"delay":7.5}\nORD {"flights":2,"delay":2.5}\n',
  );
});
