import { Plan } from "../internal/fold/plan.ts";
import type { Spec } from "../internal/fold/types.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import { CALENDAR } from "../internal/time/calendar.ts";
import type { Callback, Unbatched } from "../internal/types.ts";
import type { SpecResult } from "../iter/spec_result.ts";
import { EVENT_TIME } from "./_option_rules.ts";
import { asNative } from "./pipe/native.ts";
import { withEarlyResults } from "./time/early.ts";
import { EventTime } from "./time/event_time.ts";
import { layoutFor } from "./time/layout.ts";
import { Windows } from "./time/windows.ts";
import { transform } from "./pipe/transform.ts";
import type {
  CheckpointFormat,
  DeriveHint,
  EarlyOption,
  InputChunk,
  PeriodWindowOptions,
  Restartable,
  StreamSpec,
  StreamState,
  StreamWhere,
  TimeHint,
  Windowed,
  WindowEmit,
  WindowOptions,
  WindowOutput,
} from "./types.ts";

const OPTIONS: OptionRules = {
  ...EVENT_TIME,
  ...CALENDAR,
  size: true,
  slide: true,
  offset: true,
  origin: "offset",
};

/**
 * Aggregates each key in windows of event time, of a fixed size or by the
 * calendar. A window is emitted and freed once event time reaches
 * `end + lateness`, so an endless stream takes bounded memory. With `emit`, it
 * also gives early results of the windows that are still open.
 *
 * @example
 * ```ts
 * import { WindowStream, count } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const hits = [{ page: "/", at: 100 }, { page: "/", at: 900 }, { page: "/", at: 1200 }];
 * const perSecond = ReadableStream.from(hits).pipeThrough(
 *   new WindowStream((hit) => hit.page, count(), { time: (hit) => hit.at, size: 1000 }),
 * );
 * assertEquals(await Array.fromAsync(perSecond), [
 *   { start: 0, end: 1000, key: "/", value: 2 },
 *   { start: 1000, end: 2000, key: "/", value: 1 },
 * ]);
 * ```
 */
export class WindowStream<
  C,
  const K,
  P extends Spec<T>,
  B extends boolean = false,
  T = Unbatched<C, B>,
  const N extends Names<T> = never,
  E extends WindowEmit = undefined,
  F extends CheckpointFormat = undefined,
> {
  /** Takes the items, or batches of them if `batched`. */
  readonly writable: WritableStream<InputChunk<C, T, B>>;
  /** Gives the result for each key of each window. Windows close in order of `start`. */
  readonly readable: ReadableStream<
    WindowOutput<Awaited<KeyFor<T, K, N>>, SpecResult<P, T>, E>
  >;
  /**
   * Stops taking input, emits what is due, and ends the output without closing
   * the open windows. Calls `checkpoint.save`, and returns the state for
   * `resume`.
   */
  readonly suspend: () => Promise<StreamState>;

  /** Checks its arguments, and throws if one is bad. */
  constructor(
    key: Callback<T, K> | Spelt<N> | DeriveHint<C, B>,
    spec: StreamSpec<C, B, T, P>,
    options:
      & (
        | Restartable<WindowOptions<T, Awaited<KeyFor<T, K, N>>, B>, F>
        | Restartable<PeriodWindowOptions<T, Awaited<KeyFor<T, K, N>>, B>, F>
      )
      & EarlyOption<E>
      & StreamWhere<C, B, T>
      & TimeHint<C, B>,
  ) {
    type Output = Windowed<Awaited<KeyFor<T, K, N>>, SpecResult<P, T>>;
    const action = "make windows";
    const sides = transform<InputChunk<C, T, B>, T, Output>(
      action,
      OPTIONS,
      key,
      options,
      (key, outlet) => {
        const plan = new Plan<T, SpecResult<P, T>>(spec as Spec<T>);
        const { emit = "end" }: EarlyOption<WindowEmit> = options ?? {};
        const stage = new EventTime(
          action,
          key,
          plan,
          options ?? {},
          outlet,
          (keys, lateness) => {
            const layout = layoutFor(action, options);
            return new Windows(
              plan,
              keys,
              layout,
              lateness,
              emit !== "end",
            );
          },
        );
        return emit === "end"
          ? stage
          : withEarlyResults(action, stage, emit, outlet);
      },
    );
    this.writable = sides.writable;
    this.readable = sides.readable as typeof this.readable;
    this.suspend = sides.suspend;
    return asNative(this);
  }
}
