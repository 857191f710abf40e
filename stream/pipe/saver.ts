// When a stream saves its state.
import { checkFunction, checkLimit, refuse } from "../../internal/checks.ts";
import { checkDuration } from "../../internal/duration.ts";
import { checkOptions, type OptionRules } from "../../internal/options.ts";
import type {
  CheckpointFormat,
  IntervalCheckpoint,
  RestartOptions,
} from "../types.ts";
import { Countdown } from "./alarm.ts";
import type { Snapshot } from "./checkpoint.ts";

const OPTIONS: OptionRules = {
  every: true,
  interval: true,
  format: true,
  save: true,
};

/** The `checkpoint` option, in any of its forms. */
export type AnyCheckpoint = NonNullable<
  RestartOptions<CheckpointFormat>["checkpoint"]
>;

const ACTION = "make checkpoints";

/** The `checkpoint` option, and how far the stream is past its last checkpoint. */
export class Saver {
  readonly #checkpoint: AnyCheckpoint;
  readonly #every: number;
  readonly #countdown: Countdown | undefined;
  /** The count of items at the last checkpoint. */
  #saved: number;

  /** The stream starts with `count` items. `ring` is called when `interval` is up. */
  constructor(
    checkpoint: AnyCheckpoint,
    count: number,
    ring: () => void,
  ) {
    const { every, interval } = Object(checkpoint) as Partial<
      IntervalCheckpoint
    >;
    if (every === undefined && interval === undefined) {
      const rule = "checkpoint must be { every, save } or { interval, save }";
      refuse(ACTION, rule, checkpoint);
    }
    checkOptions(ACTION, checkpoint, OPTIONS);
    if (every !== undefined) checkLimit(ACTION, "checkpoint.every", every);
    if (interval !== undefined) {
      checkDuration(ACTION, "checkpoint.interval", interval);
      this.#countdown = new Countdown(interval, ring);
    }
    const { format } = checkpoint;
    if (format !== undefined && format !== "bytes") {
      refuse(ACTION, 'checkpoint.format must be "bytes"', format);
    }
    checkFunction(ACTION, "checkpoint.save", checkpoint.save);
    this.#checkpoint = checkpoint;
    this.#every = every ?? Infinity;
    this.#saved = count;
  }

  /** Whether to save, now that there have been `count` items. */
  isDue(count: number): boolean {
    return count - this.#saved >= this.#every ||
      this.#countdown?.isOver === true;
  }

  /** Starts the interval, if some of the `count` items are unsaved. */
  startTimer(count: number): void {
    if (count > this.#saved) this.#countdown?.start();
  }

  stopTimer(): void {
    this.#countdown?.reset();
  }

  /** Passes a state to `checkpoint.save`, in the format that was asked for. */
  async save({ state, bytes }: Snapshot): Promise<void> {
    this.#saved = state.count;
    this.stopTimer();
    if (bytes) await this.#checkpoint.save(bytes, state.count);
    else await this.#checkpoint.save(state);
  }
}
