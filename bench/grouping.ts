// Grouping 1,000,000 generated rows, beside the rivals.
import { longRaces, shortRaces } from "./_generated_races.ts";
import { race } from "./_race.ts";
import { generate, warmUp } from "./_rows.ts";

await warmUp();
const rows = generate(1_000_000);
for (const each of [...longRaces(rows), ...shortRaces(rows)]) await race(each);
