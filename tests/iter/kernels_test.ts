// The WebAssembly kernels of grouping, held to JavaScript bit for bit.
import { assertEquals } from "@std/assert";
import * as s from "@sheaf/sheaf";
import * as flechette from "@uwdata/flechette";
import { wasm } from "../../internal/wasm/instance.ts";
import { fc } from "../_property.ts";

function withoutWasm<R>(work: () => R) {
  wasm.isEnabled = false;
  try {
    return work();
  } finally {
    wasm.isEnabled = true;
  }
}

const pool = <V>(...values: fc.Arbitrary<V>[]) =>
  fc.array(fc.oneof(...values), { minLength: 1, maxLength: 12 });
const nothing = fc.constant(null);
const fraction = fc.double({ min: -1e9, max: 1e9, noNaN: true });

/** Some values to repeat, and their type. */
const pools = fc.oneof(
  fc.tuple(pool(fraction), fc.constant(flechette.float64())),
  fc.tuple(pool<unknown>(fraction, nothing), fc.constant(flechette.float64())),
  fc.tuple(
    pool<unknown>(fraction, nothing, fc.constantFrom(NaN, -0, Infinity, 1e308)),
    fc.constant(flechette.float64()),
  ),
  fc.tuple(pool(fraction, fc.constant(NaN)), fc.constant(flechette.float64())),
  fc.tuple(
    pool(fc.constantFrom(0.1, 4e303, 4.5e303)),
    fc.constant(flechette.float64()),
  ),
  fc.tuple(pool(fc.integer()), fc.constant(flechette.int32())),
  fc.tuple(
    pool<unknown>(fc.integer(), nothing),
    fc.constant(flechette.int32()),
  ),
  fc.tuple(
    pool<unknown>(
      fc.bigInt({ min: -99n, max: 99n }),
      nothing,
      fc.constantFrom(2n ** 52n, 2n ** 60n + 1n),
    ),
    fc.constant(flechette.int64()),
  ),
  fc.tuple(pool<unknown>(fc.boolean(), nothing), fc.constant(flechette.bool())),
);

Deno.test("the kernels give the states that JavaScript does, and that one row at a time does", () => {
  const groups = fc.constantFrom(1, 3, 64, 300, 1024, 1025, 3000);
  const length = fc.oneof(
    fc.integer({ min: 509, max: 2100 }),
    fc.constantFrom(4099, 15_001),
  );
  fc.assert(
    fc.property(
      pools,
      groups,
      length,
      fc.boolean(),
      fc.boolean(),
      ([values, type], groups, length, hasOddKeys, filters) => {
        const keyAt = (n: number) =>
          hasOddKeys && n % 13 === 0
            ? [null, -1, 2 ** 30][n % 3]
            : n * 7919 % groups;
        const table = s.columns(flechette.tableFromArrays({
          k: Array.from({ length }, (_, n) => keyAt(n)),
          x: Array.from(
            { length },
            (_, n) => values[(n * n + (n >> 4)) % values.length],
          ),
        }, {
          types: { k: flechette.int32(), x: type },
          useBigInt: true,
        })) as unknown as s.Columns<{ k: number; x: number }>;
        const stateOf = (source: Iterable<{ k: number; x: number }>) =>
          new s.Aggregator("k", {
            n: s.count(),
            sum: s.sum("x"),
            mean: s.mean("x"),
          }, {
            where: filters
              ? (_: unknown, index: number) => index % 5
              : undefined,
          }).addAll(source).state();
        const state = stateOf(table);
        assertEquals(state, withoutWasm(() => stateOf(table)));
        assertEquals(state, stateOf(table[Symbol.iterator]()));
      },
    ),
    { numRuns: 120 },
  );
});

Deno.test("a total that nears overflow in small steps leaves the kernels in time", () => {
  const table = s.columns({ x: new Float64Array(60_000).fill(4e303) });
  assertEquals(
    s.summarize(table, s.mean("x")),
    withoutWasm(() => s.summarize(table, s.mean("x"))),
  );
  assertEquals(
    s.summarize(table, s.mean("x"))!.toPrecision(12),
    "4.00000000000e+303",
  );
});

Deno.test("a callback that aggregates in mid-block does not disturb the kernels", () => {
  const inner = s.columns({ k: new Int32Array(2048).map((_, n) => n % 9) });
  const outer = s.columns({ k: new Int32Array(5000).map((_, n) => n % 50) });
  const normalizeKey = (k: number) => k % s.countByMap(inner, "k").size;
  const counts = s.countByMap(outer, "k", { normalizeKey });
  assertEquals([...counts.values()], [
    600,
    600,
    600,
    600,
    600,
    500,
    500,
    500,
    500,
  ]);
});

Deno.test("importing compiles nothing, and a runtime with no WebAssembly gives the same answers", async () => {
  const module = new URL("../_wasm_work.ts", import.meta.url).href;
  const run = async (setUp: string) => {
    const code = `let modules = 0; ${setUp};
      const { work } = await import("${module}");
      console.log(JSON.stringify([modules, work(), modules]));`;
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["eval", code],
    }).output();
    return JSON.parse(new TextDecoder().decode(stdout));
  };
  const [before, answer, after] = await run(
    "WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (M, args) => (modules++, new M(...args)) })",
  );
  assertEquals([before, after], [0, 2]);
  assertEquals((await run("delete globalThis.WebAssembly"))[1], answer);
});
