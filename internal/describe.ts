import { className, kindOf } from "./kinds.ts";

const MAX_TEXT = 40;

/** Names a value for an error message, briefly and without calling into it. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    const rest = value.length > MAX_TEXT ? "…" : "";
    return `the string ${JSON.stringify(value.slice(0, MAX_TEXT) + rest)}`;
  }
  if (typeof value === "bigint") return `${value}n`;
  if (Object(value) !== value) return String(value);
  const builtIn = kindOf(value);
  const isInstance = builtIn === "Object" || builtIn === "Uint8Array";
  const kind = isInstance && className(value as object) || builtIn;
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}
