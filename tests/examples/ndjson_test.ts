import { assert, assertEquals } from "@std/assert";
import { assertRefused, latin1, runOnFile, utf16, withFile } from "./_files.ts";
import { type Outcome, runAsHeaderSays } from "./_programs.ts";
import { pathOf } from "./_run.ts";

const SAMPLE_ANSWER = [
  'SFO {"flights":3,"delay":7.5}',
  'ORD {"flights":2,"delay":2.5}',
];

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

for (const [runtime, command] of [["Deno", "deno"], ["Node", "npx"]] as const) {
  const run = (...args: string[]): Promise<Outcome> =>
    runAsHeaderSays(command, "ndjson.ts", ...args);

  Deno.test(`ndjson.ts reads its sample and a relative path on ${runtime}`, async () => {
    const expected = { code: 0, lines: SAMPLE_ANSWER, error: "" };
    assertEquals(await run(), expected);
    assertEquals(await run("examples/data/flights.ndjson"), expected);
  });

  Deno.test(`ndjson.ts reads a URL, or gives its status, on ${runtime}`, async () => {
    const bytes = await Deno.readFile(pathOf("data/flights.ndjson"));
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      ({ url }) =>
        new Response(bytes, { status: /gone$/.test(url) ? 404 : 200 }),
    );
    const url = `http://127.0.0.1:${server.addr.port}/`;
    assertEquals((await run(url)).lines, SAMPLE_ANSWER);
    assertRefused(await run(`${url}gone`), "answered 404");
  });

  Deno.test(`ndjson.ts keeps Zürich and Zärich apart in Latin-1 on ${runtime}`, async () => {
    // 0x8A is Š in Windows' Latin-1, and a control character in ISO's.
    const text = ["Zürich", "Zärich", "\x8Aiauliai"]
      .map((origin, delay) => JSON.stringify({ origin, delay }))
      .join("\n");
    await withFile(latin1(text), async (file) => {
      const flag = "--encoding=windows-1252";
      assertRefused(await run(file), "not UTF-8", flag);
      assertEquals((await run(file, flag)).lines, [
        'Zürich {"flights":1,"delay":0}',
        'Zärich {"flights":1,"delay":1}',
        'Šiauliai {"flights":1,"delay":2}',
      ]);
    });
  });
}

Deno.test("ndjson.ts gives a parse error's line, and no stack", async () => {
  const text = '{"origin":"SFO"}\n\n{"origin":"SFO",}';
  const outcome = await runOnFile("ndjson.ts", text);
  assertRefused(outcome, "Line 3: ", "JSON");
  assert(!outcome.error.includes("line 1"), outcome.error);
});

Deno.test("ndjson.ts reads UTF-16, CRLF, joined files, and padded or NFD keys", async () => {
  const text = '\uFEFF{"origin":"Zürich","delay":1}\r\n' +
    '\uFEFF{"origin":" Zürich ","delay":2}\r\n' +
    '{"origin":"Zu\u0308rich"}';
  for (const content of [text, utf16(text)]) {
    assertEquals((await runOnFile("ndjson.ts", content)).lines, [
      'Zürich {"flights":3,"delay":1.5}',
    ]);
  }
});

Deno.test("ndjson.ts refuses JSON that is not a flight", async () => {
  for (
    const [text, cause] of [
      ['[{"origin":"SFO","delay":1}]', "Expected one object a line"],
      ['{"Origin":"SFO","delay":1}', "the origin is missing"],
      ['{"origin":"SFO","delay":"1"}', 'the delay "1" is not a number'],
    ]
  ) {
    assertRefused(await runOnFile("ndjson.ts", text), "Line 1: ", cause);
  }
});

Deno.test("ndjson.ts says that a file is empty", async () => {
  assertEquals(await runOnFile("ndjson.ts", "\n"), {
    code: 0,
    lines: [""],
    error: "There are no flights",
  });
});
