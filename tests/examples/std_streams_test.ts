// `deno task test` runs these on the real @std/streams, and `npm test` on its adapter.
import { assertEquals } from "@std/assert";
import { BatchStream, TextLineStream } from "@std/streams";
import { count, WindowStream } from "@sheaf/sheaf";
import { assertRefused, latin1, withFile } from "./_files.ts";
import { runProgram } from "./_programs.ts";

/** Runs the example on the same `@std/streams` as this file. */
function runExample(...args: string[]) {
  const imports = { "@std/streams": import.meta.resolve("@std/streams") };
  const map = `data:application/json,${
    encodeURIComponent(JSON.stringify({ imports }))
  }`;
  const flags = [
    "--quiet",
    "--allow-read",
    "--allow-net=127.0.0.1",
    "--import-map",
    map,
  ];
  return runProgram(
    "deno",
    "run",
    ...flags,
    "examples/std_streams.ts",
    ...args,
  );
}

async function runOnResponse(response: Response) {
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => response,
  );
  try {
    return await runExample(`http://127.0.0.1:${server.addr.port}/`);
  } finally {
    await server.shutdown();
  }
}

Deno.test("std_streams.ts aggregates its sample file", async () => {
  assertEquals((await runExample()).lines, [
    'SFO {"flights":3,"delay":7.5}',
    'ORD {"flights":2,"delay":2.5}',
  ]);
});

Deno.test("std_streams.ts reads a body of several batches, cut inside its characters", async () => {
  const lines = Array.from(
    { length: 2501 },
    (_, n) =>
      JSON.stringify({ origin: n % 2 ? "Zürich" : "a\u2028b", delay: n }),
  );
  const bytes = new TextEncoder().encode(`\uFEFF${lines.join("\r\n\r\n")}`);
  const pieces = Array.from(
    { length: Math.ceil(bytes.length / 101) },
    (_, n) => bytes.slice(101 * n, 101 * (n + 1)),
  );
  assertEquals(await runOnResponse(new Response(ReadableStream.from(pieces))), {
    code: 0,
    lines: [
      'a\u2028b {"flights":1251,"delay":1250}',
      'Zürich {"flights":1250,"delay":1250}',
    ],
    error: "",
  });
});

Deno.test("std_streams.ts names what it cannot read, and prints no result", async () => {
  assertRefused(
    await runOnResponse(new Response("", { status: 404 })),
    "answered 404",
  );
  const late = '{"origin":"SFO"}\n'.repeat(1200) +
    '{"origin":"SFO","delay":"x"}';
  assertRefused(await withFile(late, runExample), "Line 1201", "not a number");
  assertRefused(
    await withFile(latin1('{"origin":"Zürich"}'), runExample),
    "not UTF-8",
  );
});

Deno.test("a transform infers its items from BatchStream", async () => {
  const windows = ReadableStream.from(["1 a\n2 ", "a\n12 b"])
    .pipeThrough(new TextLineStream())
    .pipeThrough(new BatchStream(2))
    .pipeThrough(
      new WindowStream((line) => line.split(" ")[1], count(), {
        time: (line) => parseInt(line),
        size: 10,
        batched: true,
      }),
    );
  assertEquals(await Array.fromAsync(windows), [
    { start: 0, end: 10, key: "a", value: 2 },
    { start: 10, end: 20, key: "b", value: 1 },
  ]);
});
