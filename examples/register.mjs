// Lets Node 20 run the examples' TypeScript: `node --import ./examples/register.mjs`.
// Unlike the `tsx` command, this also works in worker threads.
import { fileURLToPath } from "node:url";
import { register } from "tsx/esm/api";

const tsconfig = fileURLToPath(new URL("tsconfig.node.json", import.meta.url));
register({ tsconfig });
