import { className, kindOf } from "./kinds.ts";

const MAX_TEXT = 40;

/** Describes a value briefly for an error message, without calling its methods. */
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
