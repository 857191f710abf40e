// A wide decimal or a fine timestamp can share its number with another. As a key,
// it comes with its exact value, so that a table can refuse to merge the two.
import { contentsText } from "./contents_text.ts";

/** Every copy of Sheaf looks here. */
const EXACT = /* @__PURE__ */ Symbol.for("sheaf.exact.1");

/** Names lie in at most this many tuples: a list of them in a record of keys. */
const MAX_NESTING = 2;

/** A key on its way to a table. Users see only its `value`. */
export interface Rounded {
  readonly value: unknown;
  /** It is equal for two cells only if they are equal. */
  readonly [EXACT]: bigint | string;
  /** Names the column, and says how to read it without loss. */
  readonly remedy: string;
}

/** The key of a cell whose `value` may have lost some of what is `exact`. */
export function rounded(
  value: unknown,
  exact: bigint | string,
  remedy: string,
): Rounded {
  return { value, [EXACT]: exact, remedy };
}

export function isRounded(key: unknown): key is Rounded {
  return typeof key === "object" && key !== null && EXACT in key;
}

/** `key` if it is rounded, or one such key for a tuple that has rounded parts. */
export function asRounded(
  key: unknown,
  depth: number = 0,
): Rounded | undefined {
  if (typeof key !== "object") return undefined;
  if (!Array.isArray(key)) return isRounded(key) ? key : undefined;
  if (depth === MAX_NESTING) return undefined;
  let parts: (Rounded | undefined)[] | undefined;
  for (let p = 0; p < key.length; p++) {
    const part = asRounded(key[p], depth + 1);
    if (part) (parts ??= [])[p] = part;
  }
  return parts && joinRounded(key, parts);
}

function joinRounded(
  tuple: unknown[],
  parts: (Rounded | undefined)[],
): Rounded {
  const found = parts.filter((part) => part !== undefined);
  return rounded(
    tuple.map((part, p) => parts[p] ? parts[p].value : part),
    found.map((part) => part[EXACT]).join(" "),
    found.map((part) => part.remedy).join("; "),
  );
}

/** The exact value behind each id of a table that rounded keys have reached. */
export class ExactValues {
  readonly #values: (bigint | string | undefined)[] = [];

  /** Throws if a key with another exact value has had `id`. */
  check(id: number, key: Rounded): void {
    while (this.#values.length <= id) this.#values.push(undefined);
    const known = this.#values[id] ??= key[EXACT];
    if (known === key[EXACT]) return;
    throw new RangeError(
      `Cannot use a key: two values that differ are both read as ` +
        `${contentsText(key.value)} (${key.remedy})`,
    );
  }

  /** Forgets the ids from `size` on. */
  truncate(size: number): void {
    if (this.#values.length > size) this.#values.length = size;
  }
}
