import { assert, assertEquals } from "@std/assert";
import { runOnFile } from "./_files.ts";
import { runAsHeaderSays, runProgram } from "./_programs.ts";
import { run } from "./_run.ts";

const runOnCsv = (text: string | Uint8Array) => runOnFile("csv.ts", text);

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
      ["from;delay\nSFO;1\n", 'found "from;delay'],
      [Uint8Array.of(0x5a, 0xfc, 0x72, 0x69), "not UTF-8"],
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

Deno.test("csv.ts and node_readable.ts run on Node as their first lines say", async () => {
  for (const example of ["csv.ts", "node_readable.ts"]) {
    assertEquals(
      await runAsHeaderSays("npx", example),
      await run(example),
    );
  }
});

for (
  const [stop, outcome] of [
    ["break", "broke after run 1"],
    ["throw", "caught no key"],
  ]
) {
  Deno.test(`a ${stop} closes the Readable of the recipe, and the process lives`, async () => {
    const program = ["tests/examples/_stop_early.ts", stop];
    const expected = { code: 0, lines: [outcome, "closed"], error: "" };
    const tsx = ["tsx", "--tsconfig", "examples/tsconfig.node.json"];
    assertEquals(await runProgram("deno", "run", ...program), expected);
    assertEquals(await runProgram("npx", ...tsx, ...program), expected);
  });
}
