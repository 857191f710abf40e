import { checkDepth, detach } from "./_copy.ts";
import { IdMap } from "./_id_map.ts";

/** The code of a key that was never added. Nothing is ever stored under it. */
const UNKNOWN = 0;
const EMPTY_TUPLE = 1;
const DATE = 2;

/** Whether `key` is compared by its contents. */
export function isComposite(key: unknown): boolean {
  return typeof key === "object" && (Array.isArray(key) || key instanceof Date);
}

/**
 * Gives equal tuples and Dates the same integer. Each part has a code, and each
 * pair of a tuple so far and its next part has one too, so a lookup allocates
 * nothing and parts are never joined as text.
 */
export class CompositeCodes {
  readonly #parts = new IdMap();
  /** An open-addressed hash table of `[head, part, code]` triples. */
  #pairs = new Int32Array(3 * 4);
  #pairCount = 0;
  #last = DATE;

  /** The code of `key`. A new key gets one only if `add` is set. */
  codeOf(key: unknown, add: boolean, depth: number = 0): number {
    if (!isComposite(key)) return this.#part(key, add);
    if (!Array.isArray(key)) {
      return this.#pair(DATE, this.#part((key as Date).getTime(), add), add);
    }
    checkDepth(depth);
    let code = EMPTY_TUPLE;
    for (let i = 0; i < key.length; i++) {
      const part = typeof key[i] === "object"
        ? this.codeOf(key[i], add, depth + 1)
        : this.#part(key[i], add);
      code = this.#pair(code, part, add);
    }
    return code;
  }

  #part(part: unknown, add: boolean): number {
    return this.#parts.get(part) ??
      (add ? this.#parts.set(detach(part), ++this.#last) : UNKNOWN);
  }

  #pair(head: number, part: number, add: boolean): number {
    const code = this.#pairs[slotOf(this.#pairs, head, part) + 2];
    if (code !== UNKNOWN || !add) return code;
    const old = this.#pairs;
    if (++this.#pairCount * 6 > old.length) {
      this.#pairs = new Int32Array(old.length * 2);
      for (let at = 0; at < old.length; at += 3) {
        if (old[at]) store(this.#pairs, old[at], old[at + 1], old[at + 2]);
      }
    }
    store(this.#pairs, head, part, ++this.#last);
    return this.#last;
  }
}

/** Where the pair is, or else the free slot where it belongs. */
function slotOf(pairs: Int32Array, head: number, part: number): number {
  const mask = (pairs.length / 3 | 0) - 1;
  const hash = Math.imul(Math.imul(head, 0x2c1b3c6d) ^ part, 0x9e3779b1);
  for (let slot = hash >>> Math.clz32(mask);; slot = slot + 1 & mask) {
    const at = slot * 3;
    if (!pairs[at] || pairs[at] === head && pairs[at + 1] === part) return at;
  }
}

function store(
  pairs: Int32Array,
  head: number,
  part: number,
  code: number,
): void {
  const at = slotOf(pairs, head, part);
  pairs[at] = head;
  pairs[at + 1] = part;
  pairs[at + 2] = code;
}
