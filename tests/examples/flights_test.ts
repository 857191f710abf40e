import {
  Aggregator,
  approxDistinct,
  approxQuantile,
  countDistinct,
  decodeState,
  quantile,
} from "@sheaf/sheaf";
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { serialize } from "node:v8";
import { byAirport } from "../../examples/airports.ts";
import {
  type Flight,
  readFlights,
  rowGroups,
} from "../../examples/flights_data.ts";
import { run, start } from "./_run.ts";

/** Flights, mean delay and worst delay, as DuckDB computes them. */
const DUCKDB = {
  ORD: [166341, 9.27365, 940n],
  DFW: [157162, 7.70096, 867n],
  ATL: [124711, 8.82814, 1154n],
} as const;

/**
 * DuckDB's answer to:
 *   SELECT origin, count(*) AS flights, avg((delay > 15)::INT) AS late, avg(delay * 1000 / distance)
 *   FROM flights WHERE distance > 500 GROUP BY origin HAVING flights >= 10000 ORDER BY late DESC LIMIT 10
 */
const DUCKDB_LATE = [
  ["LGA", 35097, 0.265863, 7.413275],
  ["BOS", 33328, 0.254651, 7.425471],
  ["PHL", 33996, 0.251824, 8.408906],
  ["ORD", 109817, 0.250125, 10.790592],
  ["ATL", 77098, 0.246958, 12.613773],
  ["SEA", 46642, 0.246109, 10.230369],
  ["PHX", 59733, 0.245359, 10.550566],
  ["JFK", 20028, 0.241911, 4.895388],
  ["DEN", 59480, 0.240299, 12.651991],
  ["FLL", 22681, 0.233367, 9.730123],
] as const;

Deno.test("the main example prints DuckDB's figures and the table of routes", async () => {
  const { code, lines } = await run("flights.ts");
  assertEquals(code, 0);
  assertEquals(
    lines.slice(3, 6).map((line) => line.replace(/ █+$/, "")),
    Object.entries(DUCKDB).map(([airport, [flights, delay, worst]]) =>
      `${airport} ${flights} ${worst} ${delay.toFixed(2)}`
    ),
  );
  assertEquals(lines[17], "ORD · 4966 4461 4908 2895 3415");
  assertEquals(
    lines.slice(27, 37),
    DUCKDB_LATE.map(([airport, flights, late, delay]) =>
      `${airport} ${flights} ${(100 * late).toFixed(2)}% ${delay.toFixed(2)}`
    ),
  );
});

Deno.test("three million flights", async (t) => {
  const delay = (flight: Flight) => flight.delay;
  const minute = (flight: Flight) => flight.date;
  const sketches = {
    p10: approxQuantile(0.1, delay),
    p50: approxQuantile(0.5, delay),
    p99: approxQuantile(0.99, delay),
    minutes: approxDistinct(minute),
  };
  const onePass = byAirport();
  const [whole, merged] = [0, 1].map(() => new Aggregator(() => 0, sketches));
  const exact = new Aggregator(() => 0, {
    p10: quantile(0.1, delay),
    p50: quantile(0.5, delay),
    p99: quantile(0.99, delay),
    minutes: countDistinct((flight: Flight) => +flight.date),
  });
  for await (const flights of readFlights()) {
    for (const aggregator of [onePass, whole, exact]) {
      aggregator.addAll(flights);
    }
    merged.merge(new Aggregator(() => 0, sketches).addAll(flights).state());
  }

  await t.step("one pass gives DuckDB's figures", () => {
    for (const [airport, [flights, delay, worst]] of Object.entries(DUCKDB)) {
      const result = onePass.result().get(airport)!;
      assertEquals([result.flights, result.worst], [flights, worst]);
      assertAlmostEquals(result.delay!, delay, 5e-6);
    }
  });

  await t.step("the sketches are within their error, merged or not", () => {
    assertEquals([...merged.result()], [...whole.result()]);
    const [estimate, truth] = [whole, exact].map((each) =>
      each.result().get(0)!
    );
    for (const p of ["p10", "p50", "p99"] as const) {
      assertAlmostEquals(estimate[p]!, truth[p]!, Math.abs(truth[p]!) * 0.01);
    }
    assertAlmostEquals(estimate.minutes, truth.minutes, truth.minutes * 0.025);
  });

  await t.step("Workers give the answer of one pass", async () => {
    const { airports } = await import("../../examples/workers.ts");
    assertEquals([...airports], [...onePass.result()]);
  });

  await t.step("a run that is killed resumes from its checkpoint", async () => {
    const folder = await Deno.makeTempDir(), file = `${folder}/state`;
    const killed = start("checkpoint.ts", file);
    let output = "";
    for await (
      const text of killed.stdout.pipeThrough(new TextDecoderStream()).values({
        preventCancel: true,
      })
    ) {
      if ((output += text).includes("Saved")) break;
    }
    killed.kill("SIGKILL");
    await Promise.all([killed.status, killed.stderr.cancel()]);
    const { lines } = await run("checkpoint.ts", file);
    await Deno.remove(folder, { recursive: true });
    const resumedAt = Number(lines[0].replace("Starting at flight ", ""));
    assert(resumedAt > 0 && resumedAt < 3e6, lines[0]);
    assertEquals(
      lines.at(-1),
      "ORD had 166341 flights, with a mean delay of 9.27365",
    );
  });
});

Deno.test("checkpoint.ts opens a file of node:v8's bytes, and writes text", async () => {
  const flight = { origin: "ORD", destination: "SFO", delay: 1n } as Flight;
  const state = byAirport().add(flight).state();
  state.count = rowGroups.at(-1)!.rowStart;
  const file = await Deno.makeTempFile();
  await Deno.writeFile(file, serialize(state));
  const { lines } = await run("checkpoint.ts", file);
  const saved = decodeState(await Deno.readTextFile(file));
  await Deno.remove(file);
  assertEquals(lines[0], `Starting at flight ${state.count}`);
  assertEquals([saved.count, saved.keys[0]], [3e6, "ORD"]);
});
