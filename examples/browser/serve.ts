// Serves the page on loopback. Run it with `deno task browser`.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const local = (path: string): string =>
  fileURLToPath(new URL(path, import.meta.url));

/** 20,000 U.S. flights of 2001, from the Bureau of Transportation Statistics. */
export async function sampleFlights(): Promise<
  { origin: string; hour: number; delay: number }[]
> {
  const url = new URL(
    "../data/flights-20k.json",
    import.meta.resolve("vega-datasets"),
  );
  const rows: { date: string; origin: string; delay: number }[] = JSON.parse(
    await Deno.readTextFile(url),
  );
  return rows.map(({ date, origin, delay }) => ({
    origin,
    hour: Number(date.slice(11, 13)),
    delay,
  }));
}

/** Serves the page, and the batches that `flights` gives as NDJSON. */
export function serve(
  flights: () => AsyncIterable<object[]>,
  port: number,
): Deno.HttpServer<Deno.NetAddr> {
  const { outputFiles: [script] } = buildSync({
    entryPoints: [local("main.ts")],
    alias: { "@sheaf/sheaf": local("../../mod.ts") },
    bundle: true,
    format: "esm",
    write: false,
  });
  async function* ndjson(): AsyncGenerator<Uint8Array> {
    for await (const batch of flights()) {
      yield new TextEncoder().encode(
        batch.map((row) => `${JSON.stringify(row)}\n`).join(""),
      );
    }
  }
  const routes: Record<string, [type: string, body: () => BodyInit]> = {
    "/": ["text/html", () => Deno.readTextFileSync(local("index.html"))],
    "/style.css": ["text/css", () => Deno.readTextFileSync(local("style.css"))],
    "/main.js": ["text/javascript", () => script.text],
    "/flights.ndjson": [
      "application/x-ndjson",
      () => ReadableStream.from(ndjson()),
    ],
  };
  return Deno.serve({ hostname: "127.0.0.1", port }, ({ url }) => {
    const route = routes[new URL(url).pathname];
    if (!route) return new Response("Not found", { status: 404 });
    const headers = {
      "content-type": route[0],
      "content-security-policy": "default-src 'self'; script-src 'self'",
    };
    return new Response(route[1](), { headers });
  });
}

if (import.meta.main) {
  const flights = await sampleFlights();
  // Slowly, so that the bars can be seen to grow.
  serve(async function* () {
    for (let from = 0; from < flights.length; from += 500) {
      yield flights.slice(from, from + 500);
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }, 8000);
}
