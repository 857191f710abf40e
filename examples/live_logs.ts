// Follows an endless log over HTTP, and prints and stores the errors of each service
// in each second. Kill it at any moment and run it again: errors.ndjson in the
// folder lacks no window, and holds none twice.
//   deno run --allow-read --allow-write --allow-net=127.0.0.1 examples/live_logs.ts <folder>
//   npx tsx --tsconfig examples/tsconfig.node.json examples/live_logs.ts <folder>
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import process from "node:process";
import {
  count,
  decodeState,
  encodeState,
  type StreamState,
  WindowStream,
} from "@sheaf/sheaf";
import { type Line, serveLog } from "./live_logs_server.ts";
import { decode } from "./read/decode.ts";
import { lines } from "./read/lines.ts";

interface Saved {
  /** Where in the log the first run began. */
  since: number;
  /** How long the output was when the state was saved. */
  bytes: number;
  state?: StreamState;
}

const folder = process.argv[2];
if (!folder) {
  console.error("Name a folder for the output and the checkpoint");
  process.exit(1);
}
const output = join(folder, "errors.ndjson");
const checkpoint = join(folder, "checkpoint.txt");

function save(since: number, state?: StreamState): void {
  const saved: Saved = { since, bytes: statSync(output).size, state };
  // Renaming is atomic, so a crash cannot leave half a checkpoint.
  writeFileSync(`${checkpoint}.new`, encodeState(saved), { flush: true });
  renameSync(`${checkpoint}.new`, checkpoint);
}

async function* readLog(response: Response): AsyncGenerator<Line> {
  if (!response.ok) throw new Error(`The server answered ${response.status}`);
  for await (const [line] of lines(decode(response.body!, "utf-8"))) {
    if (line) yield JSON.parse(line);
  }
  // The end of the input would emit the open windows, half full.
  throw new Error("The server ended the log");
}

mkdirSync(folder, { recursive: true });
appendFileSync(output, "");
if (!existsSync(checkpoint)) save(Date.now() - 5000);
const { since, bytes, state } = decodeState<Saved>(
  readFileSync(checkpoint, "utf8"),
);
// What was emitted after the checkpoint is about to be emitted again.
truncateSync(output, bytes);

const skip = state?.count ?? 0;
console.error(`Starting at line ${skip}`);
const response = await fetch(`${await serveLog()}?since=${since}&skip=${skip}`);

const windows = ReadableStream.from(readLog(response)).pipeThrough(
  new WindowStream("service", count((line) => line.status >= 500), {
    time: "time",
    size: 1000,
    lateness: 500,
    idle: 200,
    maxAhead: 60_000,
    onLate: (line) => console.error("Too late:", line),
    onEarly: (line) => console.error("From the future:", line),
    checkpoint: { every: 50, save: (state) => save(since, state) },
    resume: state,
  }),
);

for await (const { start, key: service, value: errors } of windows) {
  const second = new Date(start).toISOString();
  const record = JSON.stringify({ second, service, errors });
  appendFileSync(output, record + "\n", { flush: true });
  console.log(second, service, errors);
}
