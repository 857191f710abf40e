// The checks on the kinds of values. Each costs nothing for a block whose
// values are all of a good kind.
import { refuse } from "../../internal/checks.ts";
import type { Block } from "../../internal/source/block.ts";
import {
  BIGINT,
  BOOLEAN,
  MISSING,
  NUMBER,
  tagFor,
  type Vector,
} from "../../internal/source/vector.ts";

export const NUMERIC = NUMBER | BIGINT;
/** What `sum` and `mean` take. A boolean is 0 or 1. */
export const SUMMABLE = NUMERIC | BOOLEAN;

/**
 * Throws for a value of the wrong kind. Without `index`, the error names a
 * merge.
 */
export function refuseKind(
  label: string,
  expected: string,
  value: unknown,
  index?: number,
): never {
  const action = index === undefined
    ? `merge ${label}`
    : `add item ${index} to ${label}`;
  refuse(action, `expected ${expected}`, value);
}

/** Cuts `block` short at the first value that is neither missing nor of `kinds`. */
export function checkNumbers<T>(
  label: string,
  block: Block<T>,
  vector: Vector,
  kinds: number = NUMERIC,
): void {
  const bad = ~(kinds | MISSING);
  if ((vector.kinds & bad) === 0) return;
  block.each((i) => {
    if ((vector.tags[i] & bad) === 0) return;
    refuseKind(label, "a number", vector.valueAt(i), block.indexAt(i));
  });
}

/**
 * The rule of an accumulator that cannot mix every kind of value in one group.
 */
export interface KindRule {
  /** Sets of kinds that may share a group. */
  families: number[];
  /** Throws unless `value` may follow `earlier`, which may be `undefined`. */
  check(label: string, value: unknown, earlier: unknown, index: number): void;
}

/** Enforces a `KindRule` on the values of each group. */
export class KindGuard {
  readonly #label: string;
  readonly #rule: KindRule;
  readonly #sampleOf: (id: number) => unknown;
  /** A bit mask of every kind that any group may hold. */
  #kinds = 0;
  /** The family that contained all of `#kinds` at the last check, or 0. */
  #family = 0;

  /** `sampleOf` gives a value of the kind that a group has, if it has any. */
  constructor(
    label: string,
    rule: KindRule,
    sampleOf: (id: number) => unknown,
  ) {
    this.#label = label;
    this.#rule = rule;
    this.#sampleOf = sampleOf;
  }

  /** Records the kind of `value`, which came from a loaded or merged state. */
  note(value: unknown): void {
    this.#kinds |= tagFor(value) & ~MISSING;
  }

  /** Cuts `block` short at the first value that its group does not take. */
  check<T>(block: Block<T>, ids: Int32Array, vector: Vector): void {
    this.#kinds |= vector.kinds & ~MISSING;
    if ((this.#kinds & ~this.#family) !== 0) this.#checkMix(block, ids, vector);
  }

  #checkMix<T>(block: Block<T>, ids: Int32Array, vector: Vector): void {
    const { families } = this.#rule;
    this.#family = families.find((kinds) => !(this.#kinds & ~kinds)) ?? 0;
    if (this.#family !== 0) return;
    const latest = new Map<number, unknown>();
    block.each((i) => {
      if (vector.tags[i] === MISSING) return;
      const value = vector.valueAt(i);
      const earlier = latest.get(ids[i]) ?? this.#sampleOf(ids[i]);
      this.#rule.check(this.#label, value, earlier, block.indexAt(i));
      latest.set(ids[i], value);
    });
  }
}
