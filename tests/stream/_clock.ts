import { settled } from "../_sources.ts";

/** A clock that moves only when told to. */
export interface FakeClock {
  /** How many timers are set. */
  readonly timers: number;
  /** Moves on, a millisecond at a time, and lets streams act on each timer. */
  tick(ms: number): Promise<void>;
  /** Moves on and runs no timer, as when the event loop is kept busy. */
  skip(ms: number): void;
  /** Sets the system clock on or back. No time passes. */
  step(ms: number): void;
}

/** Runs `test` with both clocks and timers faked. `Date.now` starts at 1,000,000. */
export async function withFakeClock(test: (clock: FakeClock) => Promise<void>) {
  const real = { setTimeout, clearTimeout };
  const realNow = Date.now;
  const timers = new Set<{ at: number; ring: () => void }>();
  let now = 1e6;
  let offset = 0;
  Date.now = () => now + offset;
  performance.now = () => now;
  Object.assign(globalThis, {
    setTimeout(ring: () => void, delay?: number) {
      if (delay === undefined) return real.setTimeout(ring); // For `settled`.
      const timer = { at: now + (delay < 2 ** 31 ? delay : 1), ring };
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer: never) => timers.delete(timer),
  });
  try {
    await test({
      get timers() {
        return timers.size;
      },
      async tick(ms) {
        await settled();
        for (const end = now + ms; now < end;) {
          now++;
          for (const timer of [...timers].filter(({ at }) => at <= now)) {
            timers.delete(timer);
            timer.ring();
            await settled();
          }
        }
      },
      skip: (ms) => void (now += ms),
      step: (ms) => void (offset += ms),
    });
  } finally {
    Date.now = realNow;
    Reflect.deleteProperty(performance, "now");
    Object.assign(globalThis, real);
  }
}
