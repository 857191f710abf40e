// Work that reaches every WebAssembly module.
import { columns, count, mean, nd, rollup, sum } from "../mod.ts";

export function work(): unknown {
  const x = Float64Array.from(
    { length: 40_000 },
    (_, n) => Math.sin(n) * 10 ** (n % 9),
  );
  const table = columns({ k: Int32Array.from(x, (_, n) => n % 7), x });
  const grid = nd.array(x, { shape: [200, 200] });
  return [
    rollup(table, "k", { n: count(), x: mean("x"), total: sum("k") }).toJSON(),
    [0, 1].map((axes) => [...nd.reduce(grid, sum(), { axes })]),
  ];
}
