// Loaded first by `deno task test:fallback`, so that tests take the JavaScript path.
import { wasm } from "../internal/wasm/instance.ts";

wasm.isEnabled = false;
