// Drives examples/browser in Chromium, found on the PATH or at $CHROMIUM.
//   deno task check:browser [file to save a screenshot in]
import { deepStrictEqual, ok } from "node:assert";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { sampleFlights, serve } from "../../examples/browser/serve.ts";
import { step } from "../../scripts/_run.ts";

const executablePath = Deno.env.get("CHROMIUM") ??
  Deno.env.get("PATH")!.split(delimiter).map((folder) =>
    join(folder, "chromium")
  ).find(existsSync);
if (!executablePath) throw new Error("Install chromium, or set CHROMIUM");

const browser = await chromium.launch({
  executablePath,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});

/** Opens the page on `flights`, and fails on a script error or a blocked one. */
async function visit(flights, look) {
  const server = serve(flights, 0);
  const page = await browser.newPage({
    viewport: { width: 1100, height: 490 },
  });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on(
    "console",
    (message) =>
      /Content Security/.test(message.text()) && errors.push(message.text()),
  );
  const response = await page.goto(`http://127.0.0.1:${server.addr.port}/`);
  ok(
    response.headers()["content-security-policy"].includes("script-src 'self'"),
  );
  await look(page);
  deepStrictEqual(errors, []);
  await page.close();
  await server.shutdown();
}

/** Runs _wasm_work.ts in a page under `policy`, and counts the modules that ran. */
async function underPolicy(policy) {
  const { outputFiles: [script] } = buildSync({
    stdin: {
      contents: `import { work } from "../_wasm_work.ts";
        let modules = 0;
        WebAssembly.Instance = class extends WebAssembly.Instance {
          constructor(...args) { super(...args); modules++; }
        };
        globalThis.outcome = { answer: JSON.stringify(work()), modules };`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    write: false,
  });
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => {
      const isScript = url.endsWith(".js");
      const headers = {
        "content-type": isScript ? "text/javascript" : "text/html",
        "content-security-policy": policy,
      };
      return new Response(
        isScript ? script.text : '<script src="/work.js"></script>',
        { headers },
      );
    },
  );
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.addr.port}/`);
  const outcome = await page.evaluate("outcome");
  await page.close();
  await server.shutdown();
  return outcome;
}

const cellsOf = (page, table) =>
  page.$$eval(
    `${table} tr`,
    (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );

const busiestOf = (flights) =>
  [...Map.groupBy(flights, (flight) => flight.origin)].sort((a, b) =>
    b[1].length - a[1].length
  ).slice(0, 10);

const barsOf = (flights) =>
  busiestOf(flights).map(([code, rows]) => [code, `${rows.length}`, ""]);

function heatOf(flights, hours) {
  return busiestOf(flights).map(([code, rows]) => [
    code,
    ...hours.map((hour) => {
      const delays = rows.filter((row) => row.hour === +hour).map((row) =>
        row.delay
      );
      return delays.length
        ? `${Math.round(delays.reduce((a, b) => a + b) / delays.length)}`
        : "";
    }),
  ]);
}

try {
  const flights = await sampleFlights();
  const { promise: seen, resolve: goOn } = Promise.withResolvers();
  await step(
    "the bars are live, and both charts end with the right figures",
    () =>
      visit(async function* () {
        yield flights.slice(0, 5000);
        await seen;
        yield flights.slice(5000);
      }, async (page) => {
        await page.getByText("5,000 flights", { exact: true }).waitFor();
        deepStrictEqual(
          await cellsOf(page, "#bars"),
          barsOf(flights.slice(0, 5000)),
        );
        goOn();
        await page.waitForSelector("#heat td");
        deepStrictEqual(await cellsOf(page, "#bars"), barsOf(flights));
        const [[, ...hours], ...heat] = await cellsOf(page, "#heat");
        deepStrictEqual([hours.length, heat], [17, heatOf(flights, hours)]);
        if (Deno.args[0]) await page.screenshot({ path: Deno.args[0] });
      }),
  );

  const origin = "<b>São Paulo</b>";
  await step(
    "text from the data is shown as text",
    () =>
      visit(async function* () {
        yield [{ origin, hour: 6, delay: 3 }];
      }, async (page) => {
        await page.waitForSelector("#heat td");
        deepStrictEqual(await cellsOf(page, "#bars"), [[origin, "1", ""]]);
        deepStrictEqual((await cellsOf(page, "#heat"))[1].slice(0, 3), [
          origin,
          "3",
          "",
        ]);
      }),
  );

  await step(
    "a policy that forbids WebAssembly changes no answer",
    async () => {
      const allowed = await underPolicy("script-src 'self' 'wasm-unsafe-eval'");
      const forbidden = await underPolicy("script-src 'self'");
      deepStrictEqual([allowed.modules, forbidden.modules], [2, 0]);
      deepStrictEqual(forbidden.answer, allowed.answer);
    },
  );
} finally {
  await browser.close();
}
