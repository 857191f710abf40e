// This must not compile, and each error must show that a name was expected.
import { aggregate, count, mean } from "@sheaf/sheaf";

const flights = [{ origin: "SFO", delay: 12 }];
aggregate(flights, "origin", { delay: mean("dealy") });
aggregate(flights, "orign", count());
