// Two wide decimals or high-precision timestamps can round to the same number.
// As a key, such a cell carries its exact value, so that a key table can throw
// rather than merge the two.
import { contentsText } from "./contents_text.ts";

/** A registered symbol, so that all copies of Sheaf share it. */
const EXACT = /* @__PURE__ */ Symbol.for("sheaf.exact.1");

/**
 * A column's cell nests in at most two tuples: a list of names in a record of
 * keys.
 */
const MAX_NESTING = 2;

/** A key on its way to a table. Users see only its `value`. */
export interface Rounded {
  readonly value: unknown;
  /** The exact value. Two cells share it only if they are equal. */
  readonly [EXACT]: bigint | string;
  /** Names the column, and says how to read it without loss. */
  readonly remedy: string;
}

/** The key of a cell whose `value` may be a rounded form of `exact`. */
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

/** `key` if it is a `Rounded`, or one `Rounded` for a tuple with rounded parts. */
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

/** The exact value for each id in a key table that a rounded key has used. */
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
