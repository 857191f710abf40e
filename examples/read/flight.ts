import { toKey } from "./key.ts";

export type Flight = { origin: string | null; delay: number | null };

/** The flight on a line of NDJSON, unless the line is blank. */
export function parseFlight(line: string, number: number): Flight | undefined {
  const json = line.trim();
  try {
    return json ? toFlight(json) : undefined;
  } catch (error) {
    // JSON.parse sees one line at a time, so it calls each "line 1".
    const reason = (error as Error).message.replace(/ \(line .*\)$/, "");
    throw new Error(
      `Line ${number}: ${reason}. Expected one object a line, like {"origin":"SFO","delay":12}`,
    );
  }
}

function toFlight(json: string): Flight {
  const { origin, delay = null } = JSON.parse(json) ?? {};
  if (origin !== null && typeof origin !== "string") {
    throw new Error("the origin is missing, or is not a string");
  }
  if (delay !== null && typeof delay !== "number") {
    throw new Error(`the delay ${JSON.stringify(delay)} is not a number`);
  }
  return { origin: toKey(origin), delay };
}
