import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { decode } from "../../examples/read/decode.ts";
import { toKey } from "../../examples/read/key.ts";
import { lines } from "../../examples/read/lines.ts";
import { toNumber } from "../../examples/read/number.ts";
import { utf16 } from "./_files.ts";

async function decodeByteByByte(
  bytes: Uint8Array,
  encoding?: string,
): Promise<string> {
  const chunks = ReadableStream.from([...bytes].map((b) => Uint8Array.of(b)));
  return (await Array.fromAsync(decode(chunks, encoding))).join("");
}

Deno.test("decode follows a byte-order mark that is cut, whatever the flag", async () => {
  const marked = "\uFEFFZürich 🛫";
  const utf8 = new TextEncoder().encode(marked);
  for (const bytes of [utf8, utf16(marked), utf16(marked).swap16()]) {
    assertEquals(await decodeByteByByte(bytes), "Zürich 🛫");
    assertEquals(await decodeByteByByte(bytes, "latin1"), "Zürich 🛫");
  }
});

Deno.test("decode refuses unmarked UTF-16 until it is named", async () => {
  const bytes = utf16("origin");
  await assertRejects(() => decodeByteByByte(bytes), Error, "=utf-16le");
  assertEquals(await decodeByteByByte(bytes, "utf-16le"), "origin");
});

Deno.test("decode refuses text that ends inside a character", async () => {
  const bytes = new TextEncoder().encode("Malmö").slice(0, -1);
  await assertRejects(() => decodeByteByByte(bytes), Error, "not UTF-8");
});

Deno.test("lines joins pieces, and counts blank lines", async () => {
  const pieces = ReadableStream.from(["a", "b", "\n\nc\u2028", "d\ne"]);
  assertEquals(await Array.fromAsync(lines(pieces)), [
    ["ab", 1],
    ["", 2],
    ["c\u2028d", 3],
    ["e", 4],
  ]);
});

Deno.test("toKey makes a blank name null, and keeps NA and letter case", () => {
  assertEquals([" ", null, "NA", "sfo"].map(toKey), [null, null, "NA", "sfo"]);
});

Deno.test("toNumber gives null for each spelling of a missing cell", () => {
  for (const cell of ["", " ", "n/a", "#N/A", "NA", "NaN", "NULL", "\\N"]) {
    assertEquals(toNumber("delay", cell), null, cell);
  }
});

Deno.test("toNumber reads either decimal mark where it can be nothing else", () => {
  const cells = ["1.5", "1,5", "\u22124", ".5", "0,125", "1234,567", "1,2E+2"];
  assertEquals(
    cells.map((cell) => toNumber("delay", cell)),
    [1.5, 1.5, -4, 0.5, 0.125, 1234.567, 120],
  );
});

Deno.test("toNumber does not guess at thousands", () => {
  assertEquals(toNumber("delay", "1,500", ","), 1.5);
  assertThrows(() => toNumber("delay", "1,500"), Error, "--decimal=,");
  assertThrows(() => toNumber("delay", "-1,500", "."), Error, "ambiguous");
  assertThrows(() => toNumber("delay", "1.500", ","), Error, "ambiguous");
  for (const cell of ["1,500.5", "1 500", "0x10", "-", "12 min"]) {
    assertThrows(() => toNumber("delay", cell), Error, "is not a number");
  }
});
