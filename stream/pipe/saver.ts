// When a stream saves its state.
import { checkFunction, checkLimit, refuse } from "../../internal/checks.ts";
import { checkDuration } from "../../internal/duration.ts";
import type {
  IntervalCheckpoint,
  RestartOptions,
  StreamState,
} from "../types.ts";
import { Countdown } from "./alarm.ts";

const ACTION = "make checkpoints";

/** The `checkpoint` option, and how far the stream is past its last checkpoint. */
export class Saver {
  readonly #checkpoint: NonNullable<RestartOptions["checkpoint"]>;
  readonly #every: number;
  readonly #countdown: Countdown | undefined;
  /** How many items the last checkpoint had. */
  #saved: number;

  /** The stream starts with `count` items. `ring` is called when `interval` is up. */
  constructor(
    checkpoint: NonNullable<RestartOptions["checkpoint"]>,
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
    if (every !== undefined) checkLimit(ACTION, "checkpoint.every", every);
    if (interval !== undefined) {
      checkDuration(ACTION, "checkpoint.interval", interval);
      this.#countdown = new Countdown(interval, ring);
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

  /** Hands over the state after `count` items. */
  async save(state: StreamState, count: number): Promise<void> {
    this.#saved = count;
    this.stopTimer();
    await this.#checkpoint.save(state);
  }
}
