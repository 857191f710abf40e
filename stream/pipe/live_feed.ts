// What happens between the chunks of a stream: timers and checkpoints.
import { ignore } from "../../internal/promises.ts";
import type { Feed } from "../../internal/source/feed.ts";
import type { StreamState } from "../types.ts";
import { Countdown } from "./alarm.ts";
import type { Snapshot } from "./checkpoint.ts";
import { IdleTimer } from "./idle_timer.ts";
import type { Intake } from "./inlet.ts";
import type { Outlet } from "./outlet.ts";
import { type AnyCheckpoint, Saver } from "./saver.ts";
import type { Stage } from "./stage.ts";
import { after, type Wait } from "./wait.ts";

/** What a live feed connects. */
export interface Parts<T, O> {
  feed: Feed<T>;
  stage: Stage<T, O>;
  outlet: Outlet<O>;
  checkpoint: AnyCheckpoint | undefined;
  /** Copies the state of the stage. */
  snapshot(): Snapshot;
  /**
   * Errors the stream when a timer's job fails, since no write is there to
   * reject.
   */
  fail(error: unknown): void;
}

/**
 * A feed that runs one job at a time: taking a chunk, emitting or saving on a
 * timer, or ending.
 */
export class LiveFeed<T, O> implements Intake {
  readonly #parts: Parts<T, O>;
  readonly #saver: Saver | undefined;
  readonly #emitTimer: Countdown | undefined;
  readonly #idleTimer: IdleTimer | undefined;
  /** How many jobs are running or queued. */
  #jobs = 0;
  /** For each queued job, the function that starts it. */
  readonly #queue: (() => void)[] = [];
  #hasEnded = false;

  constructor(parts: Parts<T, O>) {
    const { feed, stage: { periodic, idle }, outlet, checkpoint } = parts;
    const catchUp = (): void =>
      this.#onTimer(() => after(this.#emitIfDue(), () => this.#saveIfDue()));
    this.#parts = parts;
    if (checkpoint !== undefined) {
      this.#saver = new Saver(checkpoint, feed.index, catchUp);
    }
    if (periodic) this.#emitTimer = new Countdown(periodic.interval, catchUp);
    if (idle) {
      this.#idleTimer = new IdleTimer(
        idle,
        () => this.#onTimer(() => outlet.send(idle.expire())),
      );
    }
    // A resumed stream may hold pending output before any input arrives, so the
    // first read starts the timers.
    outlet.onFirstRead = () => this.#startTimers();
  }

  write(chunk: unknown, batched: boolean | undefined): Wait {
    return this.#run(() => {
      const take = (): Wait => this.#parts.feed.write(chunk, batched);
      return after(after(this.#emitIfDue(), take), () => this.#saveIfDue());
    });
  }

  /** Stops the timers, and calls `end` after the current job. */
  close(end: () => void): Wait {
    this.#stopTimers();
    return this.#run(end);
  }

  /** After the current job, emits what is due, saves, and returns the state. */
  async suspend(): Promise<StreamState> {
    this.#hasEnded = true;
    await this.#run(() => this.#emitIfDue());
    this.#stopTimers();
    if (!this.#saver) return this.#parts.snapshot().state;
    return (await this.#save(this.#saver))!;
  }

  stop(): void {
    this.#stopTimers();
    this.#parts.feed.stop();
  }

  /** Runs `job` after the earlier jobs. If one fails, no later job starts. */
  #run(job: () => Wait): Wait {
    this.#idleTimer?.pause();
    const turn = this.#jobs++ > 0
      ? new Promise<void>((start) => this.#queue.push(start))
      : undefined;
    return after(after(turn, job), () => {
      this.#jobs--;
      this.#queue.shift()?.();
      this.#startTimers();
    });
  }

  /**
   * Runs a timer's job. If another job is running, this one is skipped, and the
   * timer restarts later.
   */
  #onTimer(job: () => Wait): void {
    if (this.#jobs > 0) return;
    Promise.resolve(this.#run(job)).catch(this.#parts.fail);
  }

  #startTimers(): void {
    if (this.#jobs > 0 || this.#hasEnded) return;
    const { feed, stage } = this.#parts;
    if (stage.periodic?.hasChanges()) this.#emitTimer!.start();
    this.#saver?.startTimer(feed.index);
    this.#idleTimer?.resume();
  }

  #stopTimers(): void {
    this.#hasEnded = true;
    this.#emitTimer?.reset();
    this.#saver?.stopTimer();
    this.#idleTimer?.stop();
  }

  #emitIfDue(): Wait {
    if (!this.#emitTimer?.isOver) return;
    const { stage, outlet } = this.#parts;
    this.#emitTimer.reset();
    return outlet.send(stage.periodic!.flush());
  }

  #saveIfDue(): Wait {
    const saver = this.#saver;
    if (saver?.isDue(this.#parts.feed.index)) {
      return this.#save(saver).then(ignore);
    }
  }

  /** Returns the saved state, or `undefined` if the stream stopped first. */
  async #save(saver: Saver): Promise<StreamState | undefined> {
    const { outlet, snapshot } = this.#parts;
    // Until it asks for more, the reader may still be handling its last chunk.
    await outlet.readerBack();
    if (outlet.isStopped) return undefined;
    const taken = snapshot();
    await saver.save(taken);
    return taken.state;
  }
}
