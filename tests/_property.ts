import fc from "fast-check";

// A fixed seed makes a failure repeatable. Set SEED to explore other inputs.
fc.configureGlobal({ seed: Number(Deno.env.get("SEED") ?? 2026) });

export { fc };
