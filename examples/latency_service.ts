// Takes events over HTTP on loopback, and shows each route's p50, p99 and error rate
// for the last five minutes. After SIGTERM or Ctrl-C, it starts again with every
// event that it acknowledged. SIGKILL loses those since the last save.
//   deno run --allow-read --allow-write --allow-net=127.0.0.1 examples/latency_service.ts <state file>
//   npx tsx --tsconfig examples/tsconfig.node.json examples/latency_service.ts <state file>
// It takes --port (8080, or 0 for any) and --seconds (300). Then try:
//   curl -d '{"route":"/cart","ms":12,"status":200}' http://127.0.0.1:8080/events
//   curl http://127.0.0.1:8080/stats
//   curl http://127.0.0.1:8080/stats?route=/cart
import { Buffer } from "node:buffer";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import process from "node:process";
import { parseArgs } from "node:util";
import {
  approxQuantile,
  count,
  decodeState,
  encodeState,
  mean,
  RecentAggregator,
} from "@sheaf/sheaf";

interface Event {
  route: string;
  ms: number;
  status: number;
}

const MAX_BYTES = 4096;
const MAX_ROUTES = 1000;
const SAVE_EVERY = 5000;

const { values: flags, positionals: [file] } = parseArgs({
  allowPositionals: true,
  options: {
    port: { type: "string", default: "8080" },
    seconds: { type: "string", default: "300" },
  },
});
if (!file) {
  console.error("Name the file that is to hold the state");
  process.exit(1);
}
const size = Number(flags.seconds) * 1000;

const routes = new RecentAggregator((event: Event) => event.route, {
  requests: count(),
  latency: approxQuantile([0.5, 0.99], "ms"),
  errorRate: mean((event) => event.status >= 500),
}, { size, slide: size / 10, maxGroups: MAX_ROUTES });

if (existsSync(file)) routes.merge(decodeState(readFileSync(file, "utf8")));
let hasUnsaved = false;

function save(): void {
  // Renaming is atomic, so a crash cannot leave half a state.
  writeFileSync(`${file}.new`, encodeState(routes.state()), { flush: true });
  renameSync(`${file}.new`, file);
  hasUnsaved = false;
}

/** A request that is the client's fault. */
class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

function readBody(request: IncomingMessage): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const chunks: Uint8Array[] = [];
    let length = 0;
    request.on("data", (chunk: Uint8Array) => {
      length += chunk.length;
      if (length <= MAX_BYTES) chunks.push(chunk);
      else reject(new Refusal(413, `An event has at most ${MAX_BYTES} bytes`));
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(new Refusal(400, "The body is cut off")));
  });
}

function parseEvent(body: Uint8Array): Event {
  let parsed: unknown;
  try {
    parsed = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch {
    throw new Refusal(400, "An event must be JSON in UTF-8");
  }
  const { route, ms, status } = Object(parsed);
  if (typeof route !== "string" || route === "") {
    throw new Refusal(400, '"route" must be a string that is not empty');
  }
  if (!Number.isFinite(ms) || ms < 0) {
    throw new Refusal(400, '"ms" must be a number, 0 or more');
  }
  if (!Number.isInteger(status) || status < 100 || status > 599) {
    throw new Refusal(400, '"status" must be an integer from 100 to 599');
  }
  return { route, ms, status };
}

function record(event: Event): void {
  try {
    routes.add(event);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Refusal(429, `There are ${MAX_ROUTES} routes already`);
  }
  hasUnsaved = true;
}

function figuresOf(result: NonNullable<ReturnType<typeof routes.get>>): object {
  const { requests, latency: [p50, p99], errorRate } = result;
  return { requests, p50, p99, errorRate };
}

function stats(route: string | null): object {
  if (route === null) {
    return Array.from(
      routes.result(),
      ([route, result]) => ({ route, ...figuresOf(result) }),
    );
  }
  const result = routes.get(route);
  if (!result) throw new Refusal(404, "That route has no recent events");
  return figuresOf(result);
}

async function answer(request: IncomingMessage): Promise<object> {
  const [path, ...query] = request.url!.split("?");
  if (request.method === "GET" && path === "/stats") {
    return stats(new URLSearchParams(query.join("?")).get("route"));
  }
  if (request.method !== "POST" || path !== "/events") {
    throw new Refusal(404, "Use POST /events or GET /stats");
  }
  record(parseEvent(await readBody(request)));
  return { recorded: true };
}

const server = createServer(async (request, response) => {
  const body = await answer(request).catch((error) => {
    if (!(error instanceof Refusal)) console.error(error);
    response.statusCode = error.status ?? 500;
    return { error: error.message };
  });
  response.setHeader("content-type", "application/json");
  response.end(JSON.stringify(body) + "\n");
});

save(); // If the file cannot be written, fail before any event is taken.
setInterval(() => {
  try {
    if (hasUnsaved) save();
  } catch (error) {
    console.error("Cannot save, and will try again:", error);
  }
}, SAVE_EVERY);

for (const signal of ["SIGTERM", "SIGINT"]) {
  // Nothing is awaited, so no event can be acknowledged after this save.
  process.on(signal, () => {
    save();
    process.exit(0);
  });
}

server.listen(Number(flags.port), "127.0.0.1", () => {
  const { port } = server.address() as AddressInfo;
  console.log(`Listening on http://127.0.0.1:${port}`);
});
