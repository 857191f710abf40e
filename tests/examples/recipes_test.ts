import { assert, assertEquals } from "@std/assert";
import { run } from "./_run.ts";

async function runOnCsv(text: string | Uint8Array) {
  const file = await Deno.makeTempFile();
  await Deno.writeFile(
    file,
    typeof text === "string" ? new TextEncoder().encode(text) : text,
  );
  return await run("csv.ts", file).finally(() => Deno.remove(file));
}

Deno.test("csv.ts aggregates its sample file", async () => {
  assertEquals((await run("csv.ts")).lines, [
    'SFO {"flights":3,"delay":7.5}',
    'ORD {"flights":2,"delay":2.5}',
  ]);
});

Deno.test("csv.ts drops a byte-order mark, and an empty cell is not a 0", async () => {
  const { lines } = await runOnCsv(
    '\uFEFF"origin",delay\r\n"A,B",4\r\n"A,B",\r\n',
  );
  assertEquals(lines, ['A,B {"flights":2,"delay":4}']);
});

Deno.test("csv.ts names what it cannot read, and prints no result", async () => {
  for (
    const [text, cause] of [
      ["origin,delay\nSFO,1\nSFO,soon\n", 'Row 2: the delay "soon"'],
      ["origin;delay\nSFO;1\n", "found origin;delay"],
      [Uint8Array.of(0xff, 0xfe, 0x6f, 0), "not UTF-8"],
    ] as const
  ) {
    const { code, lines, error } = await runOnCsv(text);
    assertEquals([code, lines], [1, [""]]);
    assert(error.includes(cause), error);
  }
});

Deno.test("node_readable.ts counts totals and runs", async () => {
  assertEquals((await run("node_readable.ts")).lines, [
    'totals {"info":3,"error":1}',
    "run info 2",
    "run error 1",
    "run info 1",
  ]);
});
