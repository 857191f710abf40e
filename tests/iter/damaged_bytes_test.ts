import { assert, assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { everyAccumulator, type Row, rowAt } from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { naturals } from "../_sources.ts";
import { statistics } from "../_statistics.ts";
import { ByteWriter, checksum } from "../../internal/state/bytes/frame.ts";
import * as layout from "../../internal/state/bytes/layout.ts";
import { writePage } from "../../internal/state/bytes/write.ts";

const sums = () => new s.Aggregator((n: number) => `${n}`, s.sum()).add(12);

/** `bytes` with the right checksum, so that the reader must find the damage. */
function resealed(bytes: Uint8Array) {
  new DataView(bytes.buffer).setUint32(8, checksum(bytes.subarray(12)), true);
  return bytes;
}

Deno.test("bytes that are cut, changed or added to anywhere are refused", () => {
  const aggregator = sums();
  const bytes = aggregator.toBytes();
  for (const at of naturals(bytes.length)) {
    const damaged = [
      bytes.slice(0, at),
      resealed(bytes.slice(0, Math.max(at, 12))),
      resealed(Uint8Array.of(...bytes, at)),
      bytes.with(at, bytes[at] ^ 1 << at % 8),
    ];
    for (const bad of damaged) {
      assertThrows(() => s.decodeState(bad), Error, "Cannot decode a state");
      assertThrows(() => aggregator.merge(bad), Error, "Cannot merge a state");
    }
  }
  assertEquals(aggregator.toBytes(), bytes);
});

Deno.test("bytes of another version, spec or format are refused by name", () => {
  const bytes = sums().toBytes();
  assertThrows(
    () => sums().merge(bytes.with(4, 2)),
    RangeError,
    "expected version 1, received 2",
  );
  assertThrows(
    () => new s.Aggregator(String, s.mean()).merge(bytes),
    TypeError,
    "expected the spec mean, received sum",
  );
  assertThrows(
    () => sums().merge(new TextEncoder().encode(s.encodeState(sums().state()))),
    TypeError,
    "goes to decodeState",
  );
  assertThrows(
    () => sums().merge(bytes.buffer as never),
    TypeError,
    "toBytes()",
  );
});

Deno.test("a huge length is refused before anything is allocated for it", () => {
  const { ARRAY, MAP, RECORD, SET, STRING, TYPED_ARRAY } = layout;
  function crafted(
    groups: number,
    fields: number,
    rest = (_: ByteWriter) => {},
  ) {
    const out = new ByteWriter();
    writePage(out, [{ version: 1, spec: "sum", count: 1 }]);
    out.numbers([groups, fields]);
    rest(out);
    return out.finish();
  }
  for (const length of [2 ** 32 - 1, 2 ** 53, 1e9, -1, 0.5, NaN]) {
    const claims = [ARRAY, MAP, RECORD, SET, STRING, TYPED_ARRAY].map((type) =>
      crafted(1, 1, (out) => {
        out.byte(type);
        if (type === RECORD) out.numbers([0]);
        out.numbers([length]);
      })
    );
    for (const bytes of [crafted(length, 1), ...claims]) {
      assertThrows(() => s.decodeState(bytes), TypeError, "(a length");
      assertThrows(() => sums().merge(bytes), TypeError, "(a length");
    }
    assertThrows(() => s.decodeState(crafted(0, length)), TypeError, "fields");
  }
  const deep = crafted(1, 1, (out) => {
    for (let depth = 0; depth < 1e5; depth++) {
      out.byte(ARRAY);
      out.numbers([1]);
    }
  });
  assertThrows(() => s.decodeState(deep), TypeError, "nest too deep");
});

Deno.test("fuzzed bytes with a right checksum are read, or refused with nothing changed", () => {
  const spec = {
    ...everyAccumulator,
    ...statistics,
    kept: s.last((row: Row) => [new Set([row.n]), Int16Array.of(row.n)]),
  };
  const rows = [...naturals(6)].map(rowAt);
  const make = (rows: Row[]) =>
    new s.Aggregator((row: Row) => row.key, spec).addAll(rows);
  const bytes = make(rows).toBytes();
  const before = make(rows.slice(0, 2)).toBytes();
  const edit = fc.record({
    at: fc.noBias(fc.integer({ min: 12, max: bytes.length - 1 })),
    removed: fc.constantFrom(1, 1, 1, 0, 5),
    added: fc.array(fc.oneof(fc.nat(14), fc.nat(255)), { maxLength: 2 }),
  });
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const list = [...bytes];
      for (const { at, removed, added } of edits) {
        list.splice(at, removed, ...added);
      }
      const fuzzed = resealed(Uint8Array.from(list));
      try {
        s.decodeState(fuzzed);
      } catch (error) {
        assert(`${error}`.startsWith("TypeError: Cannot decode"), `${error}`);
      }
      const aggregator = make(rows.slice(0, 2));
      try {
        aggregator.merge(fuzzed);
        outcomes.read++;
      } catch (error) {
        assert(
          /^(Type|Range)Error: /.test(`${error}`),
          `${error}`,
        );
        assertEquals(aggregator.toBytes(), before);
        outcomes.refused++;
      }
    }),
    { numRuns: 1000 },
  );
  assert(outcomes.read > 20 && outcomes.refused > 20, JSON.stringify(outcomes));
});

Deno.test("a column of the wrong type is refused", () => {
  const out = new ByteWriter();
  writePage(out, [{ version: 1, spec: "sum", count: 1 }]);
  out.numbers([1, 1]);
  writePage(out, ["12"]);
  writePage(out, [{
    count: 1,
    total: "1",
    error: 0,
    overflow: 0,
    exact: undefined,
  }]);
  assertThrows(() => sums().merge(out.finish()), TypeError, "an intact sum");
});

Deno.test("a type that does not exist, or a short header, is refused by name", () => {
  for (const type of [-1, 0.5, 1e9, NaN]) {
    const out = new ByteWriter();
    writePage(out, [{ version: 1, spec: "sum", count: 1 }]);
    out.numbers([2, 1]);
    out.byte(layout.MIXED);
    out.numbers([layout.NULL, type]);
    const bytes = out.finish();
    assertThrows(
      () => s.decodeState(bytes),
      TypeError,
      "type or shape is unknown",
    );
  }
  const bytes = sums().toBytes();
  assertThrows(() => s.decodeState(bytes.slice(0, 11)), TypeError, "header");
  assertThrows(() => s.decodeState(bytes.slice(0, 12)), TypeError, "checksum");
});
