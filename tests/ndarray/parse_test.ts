import { assert, assertEquals, assertThrows } from "@std/assert";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import {
  anySelection,
  counting,
  forAll,
  regionOf,
  valuesOf,
} from "./_model.ts";

function write(part: nd.SlicePart, space: string): string {
  if (typeof part === "number") return String(part);
  const ends = [part?.start, part?.stop, ...part?.step ? [part.step] : []];
  return ends.join(`${space}:${space}`);
}

Deno.test("a slice string selects what its parts do, with ... for whole axes", () => {
  const space = fc.constantFrom("", " ", "\t\n");
  const cases = fc.tuple(anySelection(), space, fc.nat(6), fc.nat(2));
  forAll(cases, ([[x, given], space, at, count]) => {
    const parts = given.map((part, i) =>
      i >= at && i < at + count ? null : part
    );
    const fields = parts.map((part) => write(part, space));
    if (at <= parts.length) fields.splice(at, count, "...");
    const y = nd.slice(x, fields.join(`${space},${space}`));
    const { shape, indices } = regionOf(x.shape, parts);
    assertEquals([y.shape, valuesOf(y)], [shape, valuesOf(x, indices)]);
  });
});

Deno.test("junk is refused as a TypeError exactly when the grammar rules it out", () => {
  const x = counting([3, 3]);
  const int = "[+-]?[0-9]+";
  const part = `(${int}|(${int})? *: *(${int})? *(: *(${int})?)?|[.]{3})`;
  const grammar = new RegExp(`^( *${part} *,)* *${part}? *$`);
  const unit = fc.constantFrom(..."012::,,- +.ex", "...");
  const junk = fc.oneof(
    fc.string({ unit, maxLength: 7 }),
    fc.string({ unit, maxLength: 4 }),
    fc.string(),
  );
  let accepted = 0;
  forAll(junk, (text) => {
    const run = () => nd.slice(x, text);
    if (!grammar.test(text) || text.split("...").length > 2) {
      return void assertThrows(run, TypeError, "Cannot slice shape [3, 3]");
    }
    try {
      assert(valuesOf(run()).every((value) => value !== undefined));
      accepted++;
    } catch (error) {
      assert(error instanceof RangeError, `${text}: ${error}`);
    }
  }, 5000);
  assert(accepted > 20);
});

Deno.test("slice strings at the edges of the notation", () => {
  const x = counting([4]);
  assertEquals(valuesOf(nd.slice(x, "+1:,")), [1, 2, 3]);
  assertEquals(valuesOf(nd.slice(x, "-0")), [0]);
  assertEquals(valuesOf(nd.slice(counting([], 7), "")), [7]);
  assertThrows(() => nd.slice(x, "::0"), RangeError, "step must not be zero");
  assertThrows(() => nd.slice(x, "0, ..., 0"), RangeError, "received 2");
  assertThrows(
    () => nd.slice(x, "1e1"),
    TypeError,
    'received the string "1e1"',
  );
  assertThrows(() => nd.slice(x, "9".repeat(400)), TypeError, "Infinity");
  assertThrows(() => nd.slice(x, ":,".repeat(1e6)), RangeError, "parts");
});
