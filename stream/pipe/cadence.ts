// Periodic output: `emit: { every }` and `emit: { interval }`.
import { checkLimit, refuse } from "../../internal/checks.ts";
import { checkDuration } from "../../internal/duration.ts";
import { isIndex } from "../../internal/kinds.ts";
import { expectStored } from "./checkpoint.ts";
import type { Checkpointable } from "./stage.ts";

/**
 * Checks that `emit` has either `every` or `interval`. `rule` lists the valid
 * forms.
 */
export function checkCadence(
  action: string,
  rule: string,
  emit: unknown,
): { every?: number; interval?: number } {
  const { every, interval } = Object(emit);
  if ((every === undefined) === (interval === undefined)) {
    refuse(action, rule, emit);
  }
  if (every === undefined) checkDuration(action, "emit.interval", interval);
  else checkLimit(action, "emit.every", every);
  return { every, interval };
}

/**
 * Counts the items that pass `where`, and signals after each `every` of them.
 */
export class ItemCounter {
  /** How many items have come since output was last due. */
  #counted = 0;
  readonly #every: number;

  constructor(every: number) {
    this.#every = every;
  }

  /** How many more items make output due. */
  get remaining(): number {
    return this.#every - this.#counted;
  }

  /**
   * Counts `items`, which is at most `remaining`, and returns whether output is due.
   */
  add(items: number): boolean {
    this.#counted = (this.#counted + items) % this.#every;
    return items > 0 && this.#counted === 0;
  }

  /**
   * Wraps `checkpointable` so that its checkpoints also save and restore this count.
   */
  savedWith<T>(checkpointable: Checkpointable<T>): Checkpointable<T> {
    return {
      ...checkpointable,
      save: () => {
        const { groups, progress } = checkpointable.save();
        return { groups, progress: { ...progress, counted: this.#counted } };
      },
      load: (contents, count) => {
        // A checkpoint without `counted` is taken to have counted every item.
        const { counted = count } = contents.progress;
        expectStored(isIndex(counted), "a count of items", counted);
        this.#counted = (counted as number) % this.#every;
        checkpointable.load(contents, count);
      },
    };
  }
}
