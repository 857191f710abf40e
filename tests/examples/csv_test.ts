import { assertEquals } from "@std/assert";
import { assertRefused, latin1, runOnFile, utf16 } from "./_files.ts";

const CLEAN = `origin,to,delay
Zürich,LAX,12.5
ORD,DFW,-4
Zürich,,
Zürich,SEA,2.5
`;
const ANSWER = [
  'Zürich {"flights":3,"delay":7.5}',
  'ORD {"flights":1,"delay":-4}',
];
const splitBy = (delimiter: string): string => CLEAN.replaceAll(",", delimiter);

const SAME: Record<string, string | Uint8Array> = {
  "commas": CLEAN,
  "semicolons and decimal commas": splitBy(";").replaceAll(".", ","),
  "tabs": splitBy("\t"),
  "a sep= line": `sep=:\r\n${splitBy(":")}`,
  "UTF-16 with tabs": utf16(`\uFEFF${splitBy("\t").replaceAll("\n", "\r\n")}`),
  "a title with a stray quote": `"Delays, by origin\n;;\n\n${splitBy(";")}`,
  "a title and old Mac line ends": `Delays\n${CLEAN}`.replaceAll("\n", "\r"),
  "a line break in a column's name": CLEAN.replace("to", '"flying\nto"'),
  "a padded header in capitals": CLEAN.replace("origin", '" ORIGIN "'),
  "an n/a cell": CLEAN.replace(",,", ",,n/a"),
  "a padded key": CLEAN.replace("Zürich", '" Zürich\u00A0"'),
  "an NFD key": CLEAN.replace("ü", "u\u0308"),
};
for (const [form, content] of Object.entries(SAME)) {
  Deno.test(`csv.ts gives the clean answer for ${form}`, async () => {
    const { code, lines } = await runOnFile("csv.ts", content);
    assertEquals([code, lines], [0, ANSWER]);
  });
}

const REFUSED: Record<string, [string, string]> = {
  "a bad cell below a title": [
    "Delays\n\norigin,delay\nSFO,1\n\nSFO,#DIV/0!\n",
    'Row 2: the delay "#DIV/0!" is not a number like -1.5 (line 6)',
  ],
  "a totals row": [`${CLEAN}Total,,11\n`, "Delete the totals row (line 6)"],
  "a row that is too long": [`${CLEAN}ORD,SEA,1,5\n`, "got 4 on line 6"],
  "a quote left open": [`${CLEAN}"ORD,SEA,1\nORD,SEA,2\n`, "Quote Not Closed"],
  "two delays": ["origin,delay,Delay\nSFO,1,2\n", "columns are named delay"],
  "an empty file": ["", "Expected a header that names origin and delay"],
};
for (const [form, [content, cause]] of Object.entries(REFUSED)) {
  Deno.test(`csv.ts refuses ${form}`, async () => {
    const outcome = await runOnFile("csv.ts", content);
    const error = outcome.error.replace(/^Starting at .*\n/, "");
    assertRefused({ ...outcome, error }, cause);
  });
}

Deno.test("csv.ts says where it found a header below other lines", async () => {
  const { error } = await runOnFile("csv.ts", `Delays\n\n${CLEAN}`);
  assertEquals(error, "Starting at the header on line 3");
});

Deno.test("csv.ts asks for an encoding that it cannot tell, and takes it", async () => {
  const flag = "--encoding=windows-1252";
  assertRefused(await runOnFile("csv.ts", latin1(CLEAN)), "not UTF-8", flag);
  assertEquals((await runOnFile("csv.ts", latin1(CLEAN), flag)).lines, ANSWER);
});

Deno.test("csv.ts asks what 1.500 means between semicolons, but not commas", async () => {
  const answer = ['SFO {"flights":1,"delay":1.5}'];
  const text = "origin;delay\nSFO;1.500\n";
  assertRefused(await runOnFile("csv.ts", text), "ambiguous", "--decimal=.");
  assertEquals((await runOnFile("csv.ts", text, "--decimal=.")).lines, answer);
  const commas = text.replaceAll(";", ",");
  assertEquals((await runOnFile("csv.ts", commas)).lines, answer);
});

Deno.test("csv.ts reads on past the text it searched for a header", async () => {
  const text = "origin,delay\n" + `Zürich,${" ".repeat(50)}2\n`.repeat(3000);
  assertEquals((await runOnFile("csv.ts", text)).lines, [
    'Zürich {"flights":3000,"delay":2}',
  ]);
  const spoilt = Uint8Array.from([...new TextEncoder().encode(text), 0xfc]);
  assertRefused(await runOnFile("csv.ts", spoilt), "not UTF-8");
});
