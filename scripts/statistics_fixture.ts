// Made tests/fixtures/statistics_state_v1.txt, which every later release must open.
// So it refuses to write over that file.
//   deno run -A scripts/statistics_fixture.ts
import { encodeState } from "../iter/mod.ts";
import { rowAt } from "../tests/_every_accumulator.ts";
import { byParity, STORED_ROWS } from "../tests/_statistics.ts";
import { ROOT } from "./_run.ts";

const rows = Array.from({ length: STORED_ROWS }, (_, n) => rowAt(n));
await Deno.writeTextFile(
  `${ROOT}tests/fixtures/statistics_state_v1.txt`,
  `${encodeState(byParity().addAll(rows).state())}\n`,
  { createNew: true },
);
