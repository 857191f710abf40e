import { Plan } from "../internal/fold/plan.ts";
import type { Spec } from "../internal/fold/types.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import type { Callback, Unbatched } from "../internal/types.ts";
import type { SpecResult } from "../iter/spec_result.ts";
import { EVENT_TIME } from "./_option_rules.ts";
import { asNative } from "./pipe/native.ts";
import { EventTime } from "./time/event_time.ts";
import { Sessions } from "./time/sessions.ts";
import { transform } from "./pipe/transform.ts";
import type {
  CheckpointFormat,
  DeriveHint,
  InputChunk,
  Restartable,
  SessionOptions,
  StreamSpec,
  StreamState,
  StreamWhere,
  TimeHint,
  Windowed,
} from "./types.ts";

const OPTIONS: OptionRules = { ...EVENT_TIME, gap: true };

/**
 * Aggregates each run of a key's items that lie less than `gap` apart. A session
 * is emitted, and its key forgotten, once event time reaches `end + lateness`.
 *
 * @example
 * ```ts
 * import { count, SessionStream } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const clicks = [{ user: "ann", at: 0 }, { user: "ann", at: 20 }, { user: "ann", at: 90 }];
 * const visits = ReadableStream.from(clicks).pipeThrough(
 *   new SessionStream("user", count(), { time: "at", gap: 30 }),
 * );
 * assertEquals(await Array.fromAsync(visits), [
 *   { start: 0, end: 50, key: "ann", value: 2 },
 *   { start: 90, end: 120, key: "ann", value: 1 },
 * ]);
 * ```
 */
export class SessionStream<
  C,
  const K,
  P extends Spec<T>,
  B extends boolean = false,
  T = Unbatched<C, B>,
  const N extends Names<T> = never,
  F extends CheckpointFormat = undefined,
> {
  /** Takes the items, or batches of them if `batched`. */
  readonly writable: WritableStream<InputChunk<C, T, B>>;
  /** Gives the result for each session, in order of `end`. */
  readonly readable: ReadableStream<
    Windowed<Awaited<KeyFor<T, K, N>>, SpecResult<P, T>>
  >;
  /**
   * Stops taking input, emits what is due, and ends the output without emitting
   * the open sessions. Calls `checkpoint.save`, and returns the state for
   * `resume`.
   */
  readonly suspend: () => Promise<StreamState>;

  /** Checks its arguments, and throws if one is bad. */
  constructor(
    key: Callback<T, K> | Spelt<N> | DeriveHint<C, B>,
    spec: StreamSpec<C, B, T, P>,
    options:
      & Restartable<SessionOptions<T, Awaited<KeyFor<T, K, N>>, B>, F>
      & StreamWhere<C, B, T>
      & TimeHint<C, B>,
  ) {
    type Output = Windowed<Awaited<KeyFor<T, K, N>>, SpecResult<P, T>>;
    const action = "make sessions";
    const sides = transform<InputChunk<C, T, B>, T, Output>(
      action,
      OPTIONS,
      key,
      options,
      (key, outlet) => {
        const plan = new Plan<T, SpecResult<P, T>>(spec as Spec<T>);
        return new EventTime(
          action,
          key,
          plan,
          options ?? {},
          outlet,
          (keys, lateness) => new Sessions(plan, keys, options.gap, lateness),
        );
      },
    );
    this.writable = sides.writable;
    this.readable = sides.readable;
    this.suspend = sides.suspend;
    return asNative(this);
  }
}
