// Reads a named property of an item, and refuses what is almost surely a
// mistake.
import { refuse } from "../checks.ts";
import { hasOwn, isIndex, isMissing } from "../kinds.ts";
import { tableOf } from "./chunk.ts";
import { isArray } from "./items.ts";

/** The property `name` of item `index`. `verb` begins an error. */
export function propertyOf(
  verb: string,
  item: unknown,
  name: PropertyKey,
  index: number | undefined,
): unknown {
  const value = (item as Record<PropertyKey, unknown> | undefined)?.[name];
  // A batch has none of its items' fields, but it may have a method of that name.
  if (value === undefined || typeof value === "function") {
    checkLack(verb, item, name, index);
  }
  return value;
}

function checkLack(
  verb: string,
  item: unknown,
  name: PropertyKey,
  index: number | undefined,
): void {
  if (isMissing(item)) {
    refuse(
      actionFor(verb, index),
      `expected an item with "${String(name)}"`,
      item,
    );
  }
  if (typeof name !== "string") return;
  const isBatch = isArray(item) || tableOf(item) !== undefined;
  if (isBatch && !hasOwn(item, name) && !isIndex(Number(name))) {
    const rule =
      `expected an item with "${name}" (for batches, pass batched: true)`;
    refuse(actionFor(verb, index), rule, item);
  }
  if (index === 0) checkNearName(item, name, index);
}

/** Throws if the first item is plainly a batch of items that have `name`. */
export function checkNotBatch(item: unknown, name: string): void {
  const isBatch = tableOf(item) !== undefined ||
    Array.isArray(item) && name in Object(item[0]);
  if (isBatch) propertyOf("read", item, name, 0);
}

/**
 * Throws if `item` lacks `name`, but has a name that differs from it only in
 * case, or in the spaces, quotes or byte-order mark around it. Only the first
 * item is checked: in a later item, a field may simply be absent.
 */
export function checkNearName(
  item: unknown,
  name: string,
  index: number,
): void {
  if (
    typeof item !== "object" || item === null || name in item || isArray(item)
  ) return;
  const near = Object.keys(item).find((other) => bare(other) === bare(name));
  if (near === undefined) return;
  const shown = JSON.stringify(near).replace(/\ufeff/g, "\\ufeff");
  throw new TypeError(
    `Cannot read item ${index}: it has no ${
      JSON.stringify(name)
    }, but it has ${shown}`,
  );
}

function bare(name: string): string {
  return name.replace(/^[\s"]+/, "").trimEnd().replace(/"$/, "").toLowerCase();
}

/** A user who calls a selector may give it no index. */
function actionFor(verb: string, index: number | undefined): string {
  return index === undefined ? `${verb} an item` : `${verb} item ${index}`;
}
