// Checks what `deno publish` would ship, and uses the package by its jsr: name
// from a project outside this one. Neither needs the registry.
import { deepStrictEqual } from "node:assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inScratch, ROOT, run, step } from "./_run.ts";

const SHIPPED =
  /^((array|internal|iter|ndarray|stream)\/.+\.ts|docs\/.+|mod\.ts|deno\.json|(README|CONTRIBUTING)\.md|LICENSE)$/;

const PROGRAM = `
import { count } from "jsr:@sheaf/sheaf";
import { sum } from "@sheaf/sheaf";
import { filledarray } from "jsr:@sheaf/sheaf/array";
import { mean } from "jsr:@sheaf/sheaf/iter";
import { array, ndarray2array } from "jsr:@sheaf/sheaf/ndarray";
import { AggregateStream } from "jsr:@sheaf/sheaf/stream";

const groups = ReadableStream.from([1, 2, 5]).pipeThrough(
  new AggregateStream((n) => n % 2, { n: count(), mean: mean((n) => n), sum: sum() }),
);
const sevens = ndarray2array(array(filledarray(7, 2)));
console.log(JSON.stringify([await Array.fromAsync(groups), sevens]));
`;

const deno = Deno.execPath();

await step(
  "deno publish ships the library, its docs and its licence",
  async () => {
    const output = await run(
      ROOT,
      deno,
      "publish",
      "--dry-run",
      "--allow-dirty",
    );
    const files = [...output.matchAll(/^ +(file:\S+) \(/gm)]
      .map(([, url]) => url.slice(pathToFileURL(ROOT).href.length));
    deepStrictEqual(files.filter((file) => !SHIPPED.test(file)), []);
    deepStrictEqual(
      ["LICENSE", "README.md", "docs/grouping.md", "mod.ts"].filter((file) =>
        !files.includes(file)
      ),
      [],
    );
  },
);

await step(
  "a linked project imports @sheaf/sheaf, with jsr: or without, and each subpath",
  () =>
    inScratch(async (folder) => {
      await Deno.writeTextFile(
        join(folder, "deno.json"),
        JSON.stringify({ links: [ROOT] }),
      );
      await Deno.writeTextFile(join(folder, "main.ts"), PROGRAM);
      const output = await run(
        folder,
        deno,
        "run",
        "--quiet",
        "--check",
        "main.ts",
      );
      deepStrictEqual(JSON.parse(output), [
        [[1, { n: 2, mean: 3, sum: 6 }], [0, { n: 1, mean: 2, sum: 2 }]],
        [7, 7],
      ]);
    }),
);
