// Counts of seconds, milliseconds, microseconds or nanoseconds since 1970.
import { refuse } from "../checks.ts";

/** The unit of a time that is a number or a bigint. */
export type EpochUnit = "s" | "ms" | "us" | "ns";

/** Gives the milliseconds of a count. */
export type EpochReader = (count: number | bigint) => number;

/** The reader of `unit`. It never rounds up, which could change a time's period. */
export function epochReader(
  action: string,
  unit: EpochUnit = "ms",
): EpochReader {
  if (unit === "s") return (count) => 1000 * Math.floor(Number(count));
  if (unit === "ms") return Number;
  if (unit === "us") return floorDivider(1e3);
  if (unit === "ns") return floorDivider(1e6);
  const type = typeof unit === "string" ? RangeError : TypeError;
  refuse(action, 'epoch must be "s", "ms", "us" or "ns"', unit, type);
}

function floorDivider(divisor: number): EpochReader {
  const bigDivisor = BigInt(divisor);
  return (count) => {
    if (typeof count === "bigint") {
      const quotient = Number(count / bigDivisor);
      return count < 0 && count % bigDivisor ? quotient - 1 : quotient;
    }
    if (!Number.isFinite(count)) return count;
    // The remainder is exact, where a quotient could round up to a whole number.
    const remainder = count % divisor;
    const quotient = Math.round((count - remainder) / divisor);
    return remainder < 0 ? quotient - 1 : quotient;
  };
}
