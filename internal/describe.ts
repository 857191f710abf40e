/** The built-in kind of a value, such as "Number", "Map" or "Object". */
export function kindOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

/** Names a value for an error message, briefly and without calling into it. */
export function describe(value: unknown): string {
  const kind = kindOf(value);
  return typeof value === "string"
    ? `the string ${
      JSON.stringify(value.slice(0, 40) + (value[40] ? "…" : ""))
    }`
    : Object(value) === value
    ? `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`
    : String(value) + (typeof value === "bigint" ? "n" : "");
}
