import { refuse } from "../internal/checks.ts";
import { fromLibrary } from "../internal/keys/library_cells.ts";
import {
  className,
  hasOwn,
  isDate,
  isPlainObject,
  isTemporal,
  isTypedArray,
  kindOf,
} from "../internal/kinds.ts";
import { hasSymbols } from "../internal/state/plain.ts";

const ACTION = "compare a key by value";

/**
 * A key that is equal for equal contents, meant for `{ normalizeKey: byValue }`.
 * It compares plain records, Maps and Sets in any order, arrays, typed arrays,
 * Buffers, the nested cells of apache-arrow and flechette, and objects with a
 * primitive `valueOf` or `toJSON`, at any depth. Primitives pass through.
 * Anything else, or a cycle, is a `TypeError`.
 *
 * @example
 * ```ts
 * import { byValue, tabulate } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const points = [{ x: 1, y: 2 }, { y: 2, x: 1 }];
 * assertEquals(tabulate(points, { normalizeKey: byValue }), [[points[0], 2, 1]]);
 * ```
 */
export function byValue(key: unknown): unknown {
  if (Object(key) !== key) return key;
  const tokens: unknown[] = [];
  tokenize(key, tokens, []);
  return tokens;
}

/**
 * Serializes `value` into one flat tuple, so that no depth limit applies. Each
 * value begins with a tag, and a list with its length, so the encoding is
 * unambiguous.
 */
function tokenize(value: unknown, tokens: unknown[], parents: unknown[]): void {
  if (Object(value) !== value || isDate(value) || isTemporal(value)) {
    tokens.push("value", value);
    return;
  }
  if (parents.includes(value)) {
    refuse(ACTION, "a key must not contain itself", value);
  }
  parents.push(value);
  tokenizeObject(value as object, tokens, parents);
  parents.pop();
}

function tokenizeObject(
  value: object,
  tokens: unknown[],
  parents: unknown[],
): void {
  if (isTypedArray(value)) {
    // Each number has one string form, and -0 prints as 0.
    tokens.push(kindOf(value), Array.prototype.join.call(value));
  } else if (Array.isArray(value)) {
    tokens.push("array", value.length);
    for (const part of value) tokenize(part, tokens, parents);
  } else if (isRecord(value)) {
    const names = Object.keys(value).sort();
    tokens.push("record", names.length);
    for (const name of names) {
      tokens.push(name);
      tokenize(value[name], tokens, parents);
    }
  } else if (/^(Map|Set)$/.test(kindOf(value))) {
    const members = [...value as Iterable<unknown>];
    tokens.push(kindOf(value), members.length);
    tokenizeInAnyOrder(members, tokens, parents);
  } else {
    const plain = fromLibrary(value);
    if (plain !== value) tokenizeObject(plain, tokens, parents);
    else tokens.push("instance", className(value), primitiveOf(value));
  }
}

/** Adds `members` in an order that depends only on their contents. */
function tokenizeInAnyOrder(
  members: unknown[],
  tokens: unknown[],
  parents: unknown[],
): void {
  const spelt = members.map((member) => {
    const own: unknown[] = [];
    tokenize(member, own, parents);
    return { own, text: JSON.stringify(own.map(textOf)) };
  });
  spelt.sort((a, b) => Number(a.text > b.text) - Number(a.text < b.text));
  for (const { own } of spelt) for (const token of own) tokens.push(token);
}

function textOf(token: unknown): string {
  return `${kindOf(token)} ${String(isDate(token) ? +token : token)}`;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && !hasSymbols(value) &&
    typeof value.toJSON !== "function" &&
    !(hasOwn(value, "valueOf") && typeof value.valueOf === "function");
}

function primitiveOf(value: object): unknown {
  for (const name of ["valueOf", "toJSON"]) {
    try {
      const primitive = Reflect.get(value, name)?.call(value) ?? value;
      if (Object(primitive) !== primitive) return primitive;
    } catch {
      // Some classes forbid `valueOf`, to stop `<` from being used on them.
    }
  }
  const rule =
    "expected a record, an array, a typed array, a Map, a Set, or an " +
    "object with a primitive valueOf or toJSON";
  refuse(ACTION, rule, value);
}
