// Follows an endless log over HTTP, and prints and stores the errors of each service
// in each second. Kill it at any moment and run it again: errors.ndjson in the
// folder lacks no window, and holds none twice. If that file is rotated, the
// windows from just before a kill may be in both the old file and the new.
//   deno run --allow-read --allow-write --allow-net=127.0.0.1 examples/live_logs.ts <folder>
//   npx tsx --tsconfig examples/tsconfig.node.json examples/live_logs.ts <folder>
import { Buffer } from "node:buffer";
import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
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
  /** Its last line then, which tells it from a file that has taken its place. */
  last?: string;
  state?: StreamState;
}

const folder = process.argv[2];
if (!folder) {
  console.error("Name a folder for the output and the checkpoint");
  process.exit(1);
}
const output = join(folder, "errors.ndjson");
const checkpoint = join(folder, "checkpoint.txt");

/** The line of the output that ends at the byte `end`, or "" if there is none. */
function lineBefore(end: number): string {
  const bytes = Buffer.alloc(Math.min(end, 1024));
  const file = openSync(output, "a+");
  const length = readSync(file, bytes, 0, bytes.length, end - bytes.length);
  closeSync(file);
  if (length < bytes.length) return "";
  return bytes.toString().match(/.*\n$/)?.[0] ?? "";
}

function save(since: number, state?: StreamState): void {
  const bytes = statSync(output, { throwIfNoEntry: false })?.size ?? 0;
  const saved: Saved = { since, bytes, last: lineBefore(bytes), state };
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
const { since, bytes, last, state } = decodeState<Saved>(
  readFileSync(checkpoint, "utf8"),
);
if (statSync(output).size >= bytes && lineBefore(bytes).endsWith(last ?? "")) {
  // What was emitted after the checkpoint is about to be emitted again.
  truncateSync(output, bytes);
} else {
  // The file was rotated, so the saved length means nothing for this one.
  save(since, state);
}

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
