// Reports the minified and gzipped bytes of some imports, and fails if one is
// over its budget or if grouping brings in anything from ndarray/.
import { build, stop } from "esbuild";
import { gzipSync } from "node:zlib";
import { ROOT } from "./_run.ts";

const IMPORTS: [names: string, from: string, budget?: number][] = [
  ["{ groupBy }", "mod.ts", 2000],
  ["{ partition }", "mod.ts"],
  ["{ aggregate, mean }", "mod.ts", 3500],
  ["{ AggregateStream, mean }", "mod.ts"],
  ["{ fillSlice, zeros }", "ndarray/mod.ts", 8000],
  ["*", "iter/mod.ts"],
  ["*", "stream/mod.ts"],
  ["*", "mod.ts", 25_000],
];

const rows: Record<string, object> = {};
const failures: string[] = [];
for (const [names, from, budget] of IMPORTS) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export ${names} from "./${from}";`, resolveDir: ROOT },
    absWorkingDir: ROOT,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
    metafile: true,
  });
  const label = `${names} from ${from}`, code = outputFiles[0].contents;
  const gzipped = gzipSync(code, { level: 9 }).length;
  rows[label] = { minified: code.length, gzipped, ...budget && { budget } };
  if (budget && gzipped > budget) failures.push(`${label} is over its budget`);

  const wantsArrays = from === "ndarray/mod.ts" || label === "* from mod.ts";
  const [{ inputs }] = Object.values(metafile.outputs);
  for (const [file, { bytesInOutput }] of Object.entries(inputs)) {
    if (!wantsArrays && bytesInOutput > 0 && /^(nd)?array\//.test(file)) {
      failures.push(`${label} brings in ${file}`);
    }
  }
}
await stop();
console.table(rows);
if (failures.length > 0) throw new Error(failures.join("\n"));
