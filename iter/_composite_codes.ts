import { checkDepth, detach } from "./_copy.ts";
import { IdMap } from "./_id_map.ts";

/** Whether `key` is compared by its contents. */
export function isComposite(key: unknown): boolean {
  return typeof key === "object" && (Array.isArray(key) || key instanceof Date);
}

/**
 * Gives equal tuples and Dates the same integer. Each part has a code, and each
 * pair of a tuple so far and its next part has one too, so a lookup builds
 * nothing and parts are never joined as text.
 */
export class CompositeCodes {
  readonly #parts = new IdMap();
  readonly #pairs = new IdMap();
  /** Every tuple starts from the code 1, and every Date from 2. */
  #last = 2;

  /** The code of `key`. A new key gets one if `add` is set, and else 0. */
  codeOf(key: unknown, add: boolean, depth: number = 0): number {
    if (!isComposite(key)) return this.#code(this.#parts, key, add);
    const isTuple = Array.isArray(key);
    if (isTuple) checkDepth(depth);
    let head = isTuple ? 1 : 2;
    for (const part of isTuple ? key : [+(key as Date)]) {
      const tail = this.codeOf(part, add, depth + 1);
      // Cantor's pairing gives each pair of codes a number of its own.
      const pair = (head + tail) * (head + tail + 1) / 2 + tail;
      head = this.#code(this.#pairs, pair, add);
    }
    return head;
  }

  #code(codes: IdMap, key: unknown, add: boolean): number {
    return codes.get(key) ??
      (add ? codes.set(detach(key), ++this.#last) : 0);
  }
}
