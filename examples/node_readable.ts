// A Node Readable is an async iterable, so the functions take it as it is. The
// transforms take it through `ReadableStream.from`. Avoid `Readable.toWeb`: it
// can kill the process when the reader breaks or a callback throws.
//   deno run examples/node_readable.ts
//   npx tsx --tsconfig examples/tsconfig.node.json examples/node_readable.ts
import { Readable } from "node:stream";
import { countBy, CountByStream } from "@sheaf/sheaf";

const levels = (): Readable => Readable.from(["info", "info", "error", "info"]);

const totals = await countBy(levels(), (level: string) => level);
console.log("totals", JSON.stringify(totals));

const runs = ReadableStream.from<string>(levels())
  .pipeThrough(new CountByStream((level) => level, { emit: "run" }));
for await (const [level, length] of runs) console.log("run", level, length);
