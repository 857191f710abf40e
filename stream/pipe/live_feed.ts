// What happens between the chunks of a stream: timers and checkpoints.
import { checkFunction, checkLimit, refuse } from "../../internal/checks.ts";
import type { Feed } from "../../internal/source/feed.ts";
import { Alarm } from "./alarm.ts";
import { checkpointOf } from "./checkpoint.ts";
import type { Intake } from "./inlet.ts";
import type { Outlet } from "./outlet.ts";
import type { Stage } from "./stage.ts";
import type { Checkpoint } from "../types.ts";

/** A feed whose chunks take turns with the output that the clock makes due. */
export class LiveFeed<T, O> implements Intake {
  readonly #feed: Feed<T>;
  readonly #stage: Stage<T, O>;
  readonly #outlet: Outlet<O>;
  readonly #checkpoint: Checkpoint | undefined;
  readonly #alarm = new Alarm(() => this.#ring());
  /** How many items the last checkpoint had. */
  #saved: number;
  /** Whether a chunk is in hand, or else no more will come. */
  #isBusy = false;
  #isWaiting = false;
  /** Ends when the output that the clock made due has been read. */
  #sending: Promise<void> | undefined;

  constructor(
    feed: Feed<T>,
    stage: Stage<T, O>,
    outlet: Outlet<O>,
    checkpoint: Checkpoint | undefined,
  ) {
    if (checkpoint !== undefined) checkCheckpoint(checkpoint);
    this.#feed = feed;
    this.#stage = stage;
    this.#outlet = outlet;
    this.#checkpoint = checkpoint;
    this.#saved = feed.index;
    // A resumed stream has output to time before it has had any input.
    outlet.onFirstRead = () => this.#beginWait();
  }

  write(chunk: unknown, batched: boolean | undefined): void | Promise<void> {
    this.#isBusy = true;
    this.#endWait();
    const take = (): void | Promise<void> => this.#feed.write(chunk, batched);
    const taken = after(this.#sending, take);
    const saved = after(taken, () => this.#save());
    return after(saved, () => {
      this.#isBusy = false;
      this.#beginWait();
    });
  }

  /** Stops the timer, and calls `end` once no output is on its way. */
  close(end: () => void): void | Promise<void> {
    this.#isBusy = true;
    this.#alarm.clear();
    return after(this.#sending, end);
  }

  stop(): void {
    this.#alarm.clear();
    this.#feed.stop();
  }

  #beginWait(): void {
    const { timing } = this.#stage;
    if (!timing || this.#outlet.isStopped) return;
    if (this.#isBusy || this.#isWaiting || this.#sending) return;
    this.#isWaiting = true;
    const now = Date.now();
    this.#alarm.set(timing.beginWait(now), now);
  }

  #endWait(): void {
    if (!this.#isWaiting) return;
    this.#isWaiting = false;
    const due = this.#stage.timing!.endWait(Date.now());
    if (!due) return;
    this.#sending = this.#outlet.send(due).then(() => {
      this.#sending = undefined;
      this.#beginWait();
    });
  }

  #ring(): void {
    this.#endWait();
    this.#beginWait();
  }

  #save(): void | Promise<void> {
    const checkpoint = this.#checkpoint;
    const count = this.#feed.index;
    if (!checkpoint || count - this.#saved < checkpoint.every) return;
    this.#saved = count;
    // Until it asks for more, the reader may still be storing its last chunk.
    return after(this.#outlet.readerBack(), async () => {
      if (this.#outlet.isStopped) return;
      await checkpoint.save(checkpointOf(this.#stage.memory!, count));
    });
  }
}

/** Calls `next` once `waiting` is over, and at once if there is no wait. */
function after(
  waiting: void | Promise<void>,
  next: () => void | Promise<void>,
): void | Promise<void> {
  return waiting ? waiting.then(next) : next();
}

function checkCheckpoint(checkpoint: Checkpoint): void {
  const action = "make checkpoints";
  if (typeof checkpoint !== "object" || checkpoint === null) {
    refuse(action, "checkpoint must be { every, save }", checkpoint);
  }
  checkLimit(action, "checkpoint.every", checkpoint.every);
  checkFunction(action, "checkpoint.save", checkpoint.save);
}
