// Reports the minified and gzipped bytes of some imports, and fails if one is
// over its budget, if grouping brings in anything from ndarray/, if Arrow support
// comes without `columns`, or if WebAssembly comes with `groupBy` alone.
import { build, stop } from "esbuild";
import { gzipSync } from "node:zlib";
import { ROOT } from "./_run.ts";

const IMPORTS: [names: string, from: string, budget?: number][] = [
  ["{ groupBy }", "mod.ts", 9000],
  ["{ partition }", "mod.ts"],
  ["{ aggregate, mean }", "mod.ts", 19_000],
  ["{ AggregateStream, mean }", "mod.ts"],
  ["{ rollup, mean }", "mod.ts"],
  ["{ columns, rollup, mean }", "mod.ts"],
  ["{ fillSlice, zeros }", "ndarray/mod.ts", 11_000],
  ["*", "iter/mod.ts"],
  ["*", "stream/mod.ts"],
  ["*", "mod.ts", 110_000],
];

const ARROW = "internal/columns/arrow.ts";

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
  const wantsArrow = /columns|^\* from (iter\/)?mod/.test(label);
  const [{ inputs }] = Object.values(metafile.outputs);
  if (wantsArrow && !inputs[ARROW]?.bytesInOutput) {
    failures.push(`${label} lacks ${ARROW}`);
  }
  for (const [file, { bytesInOutput }] of Object.entries(inputs)) {
    const isUnwanted = !wantsArrays && /^(nd)?array\//.test(file) ||
      !wantsArrow && file === ARROW ||
      names === "{ groupBy }" && file.startsWith("internal/wasm/");
    if (isUnwanted && bytesInOutput > 0) {
      failures.push(`${label} brings in ${file}`);
    }
  }
}
await stop();
console.table(rows);
if (failures.length > 0) throw new Error(failures.join("\n"));
