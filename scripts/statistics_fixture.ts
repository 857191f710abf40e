// Made the stored states below, which every later release must open. So it writes
// only those that are not yet in tests/fixtures/.
//   deno run -A scripts/statistics_fixture.ts
import { existsSync } from "node:fs";
import { encodeState } from "../iter/mod.ts";
import { rowAt } from "../tests/_every_accumulator.ts";
import { byParity, moreByParity, STORED_ROWS } from "../tests/_statistics.ts";
import { ROOT } from "./_run.ts";

const AGGREGATORS = {
  "statistics_state_v1.txt": byParity,
  "more_statistics_state_v1.txt": moreByParity,
};

const rows = Array.from({ length: STORED_ROWS }, (_, n) => rowAt(n));
for (const [name, make] of Object.entries(AGGREGATORS)) {
  const path = `${ROOT}tests/fixtures/${name}`;
  if (existsSync(path)) continue;
  await Deno.writeTextFile(
    path,
    `${encodeState(make().addAll(rows).state())}\n`,
  );
}
