// The `emit` option's two ways of giving running results.
import { checkLimit, refuse } from "../../internal/checks.ts";
import { checkDuration } from "../../internal/duration.ts";
import { isIndex } from "../../internal/kinds.ts";
import { expect } from "./checkpoint.ts";
import type { Checkpointable } from "./stage.ts";

/** The `every` or else the `interval` of `emit`. `rule` lists the valid forms. */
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

/** Counts off `every` items at a time, of those that pass `where`. */
export class ItemCounter {
  /** How many items have come since output was last due. */
  #counted = 0;
  readonly #every: number;

  constructor(every: number) {
    this.#every = every;
  }

  /** How many more items make output due. */
  get room(): number {
    return this.#every - this.#counted;
  }

  /** Counts no more than `room` items, and tells whether output is due. */
  add(items: number): boolean {
    this.#counted = (this.#counted + items) % this.#every;
    return items > 0 && this.#counted === 0;
  }

  /** `memory`, with this count in its checkpoints too. */
  savedWith<T>(memory: Checkpointable<T>): Checkpointable<T> {
    return {
      ...memory,
      save: () => {
        const { groups, progress } = memory.save();
        return { groups, progress: { ...progress, counted: this.#counted } };
      },
      load: (contents, count) => {
        // A checkpoint without `counted` is taken to have counted every item.
        const { counted = count } = contents.progress;
        expect(isIndex(counted), "a count of items", counted);
        this.#counted = (counted as number) % this.#every;
        memory.load(contents, count);
      },
    };
  }
}
