// Grouping 1,000,000 generated rows, beside the rivals.
import { longRaces, shortRaces } from "./_generated_races.ts";
import { race } from "../harness/race.ts";
import { generate } from "../harness/rows.ts";
import { warmUp } from "./_warm_up.ts";

await warmUp();
const rows = generate(1_000_000);
for (const each of [...longRaces(rows), ...shortRaces(rows)]) await race(each);
