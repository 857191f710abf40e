import { checkLimit } from "../checks.ts";
import { describe } from "../describe.ts";

/** The `maxGroups` option, checked. */
export function groupLimit(maxGroups: number = 5e6): number {
  checkLimit("group", "maxGroups", maxGroups);
  return maxGroups;
}

/** The error for a `key` whose new group would exceed `limit`. */
export function tooManyGroups(limit: number, key: unknown): RangeError {
  return new RangeError(
    `Cannot add a group: maxGroups is ${limit}, and there are that many ` +
      `already (the next key is ${describe(key)})`,
  );
}

/** Throws if a table of `size` groups is at `limit`, and so cannot add `key`. */
export function checkNewGroup(size: number, limit: number, key: unknown): void {
  if (size >= limit) throw tooManyGroups(limit, key);
}
