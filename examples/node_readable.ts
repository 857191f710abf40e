// A Node Readable is an async iterable, so the functions take it as it is. The
// transforms take it through `Readable.toWeb`.
//   deno run examples/node_readable.ts
import { Readable } from "node:stream";
import { countBy, CountByStream } from "@sheaf/sheaf";

const levels = (): Readable => Readable.from(["info", "info", "error", "info"]);

const totals = await countBy(levels(), (level: string) => level);
console.log("totals", JSON.stringify(totals));

const runs = (Readable.toWeb(levels()) as ReadableStream<string>)
  .pipeThrough(new CountByStream((level) => level, { emit: "run" }));
for await (const [level, length] of runs) console.log("run", level, length);
