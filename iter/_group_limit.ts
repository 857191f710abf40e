import { checkLimit, refuse } from "../internal/checks.ts";

/** The `maxGroups` option, checked. */
export function groupLimit(maxGroups: number = 5e6): number {
  checkLimit("group", "maxGroups", maxGroups);
  return maxGroups;
}

/** Throws unless `key` can start a group beside `size` others. */
export function checkRoom(size: number, limit: number, key: unknown): void {
  if (size >= limit) {
    refuse("add a group", `maxGroups is ${limit}`, key, RangeError);
  }
}
