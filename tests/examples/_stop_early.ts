// The Node Readable recipe, stopped early by `break` or by `throw`. It is a
// program of its own, because the fault to catch ends the process.
import process from "node:process";
import { Readable } from "node:stream";
import { CountByStream } from "@sheaf/sheaf";

// Several chunks a read, so that some are still buffered when the reader stops.
// That is what kills `Readable.toWeb`, which survives `Readable.from` a list.
function endless(): Readable {
  return new Readable({
    objectMode: true,
    read(): void {
      for (const level of ["info", "info", "error"]) this.push(level);
    },
  });
}

async function read(
  key: (level: string, index: number) => string,
  wanted: number,
): Promise<void> {
  const source = endless();
  const closed = new Promise((resolve) => source.once("close", resolve));
  const runs = ReadableStream.from<string>(source)
    .pipeThrough(new CountByStream(key, { emit: "run" }));
  try {
    let seen = 0;
    for await (const _run of runs) if (++seen === wanted) break;
    console.log("broke after run", seen);
  } catch (error) {
    console.log("caught", (error as Error).message);
  }
  await closed;
  console.log("closed");
}

function failAtItem20(level: string, index: number): string {
  if (index === 20) throw new Error("no key");
  return level;
}

if (process.argv[2] === "break") await read((level) => level, 1);
else await read(failAtItem20, Infinity);
