import { checkFunction, checkNumber, refuse } from "../internal/checks.ts";
import { heapPop, heapPush } from "../iter/_heap.ts";
import { KeyTable } from "../iter/_key_table.ts";
import type { Columns, Plan } from "../iter/_plan.ts";
import { ignore, isThenable } from "../iter/_promises.ts";
import { afterSending, type Send, type Stage } from "./_transform.ts";
import type { Windowed, WindowOptions } from "./types.ts";

const ACTION = "make windows";
const MAX_OVERLAP = 10_000;

const ascending = (a: number, b: number): boolean => a < b;

/** The stage that aggregates in windows. Window `n` starts at `n * slide`. */
export function windowing<T, K, R>(
  plan: Plan<T, R>,
  options: WindowOptions<T, K>,
  send: Send<Windowed<K, R>>,
): Stage<T, K, Windowed<K, R>> {
  const { time, size, slide = size, lateness = 0, onLate } = { ...options };
  checkFunction(ACTION, "time", time);
  if (onLate !== undefined) checkFunction(ACTION, "onLate", onLate);
  const isDuration = (ms: number): boolean => ms > 0 && ms < Infinity;
  checkNumber(ACTION, "size must be positive and finite", size, isDuration);
  checkNumber(ACTION, "slide must be positive and finite", slide, isDuration);
  checkNumber(ACTION, "lateness must be 0 or more", lateness, (ms) => ms >= 0);
  const overlap = size / slide;
  if (overlap > MAX_OVERLAP) {
    const rule =
      `size / slide, the windows per item, must be at most ${MAX_OVERLAP}`;
    refuse(ACTION, rule, overlap, RangeError);
  }
  const { limit: maxGroups, normalizeKey } = new KeyTable(options);

  // Where an end is also a start, the two must round alike, or leave a gap.
  const endOf = (n: number): number =>
    overlap % 1 === 0 ? (n + overlap) * slide : n * slide + size;
  const windows = new Map<number, [KeyTable<K>, Columns]>();
  const order: number[] = [];
  let latest = -Infinity;
  const isClosed = (n: number): boolean => endOf(n) + lateness <= latest;

  /** Emits and frees windows, from the oldest on, while they are `due`. */
  function* flush(due: (n: number) => boolean): Generator<Windowed<K, R>> {
    while (order.length > 0 && due(order[0])) {
      const n = heapPop(order, ascending), start = n * slide, end = endOf(n);
      const [{ keys }, columns] = windows.get(n)!;
      windows.delete(n);
      for (let id = 0; id < keys.length; id++) {
        yield { start, end, key: keys[id], value: plan.result(columns, id) };
      }
    }
  }

  function open(n: number): [KeyTable<K>, Columns] {
    heapPush(order, n, ascending);
    windows.set(n, [new KeyTable({ maxGroups, normalizeKey }), plan.create()]);
    return windows.get(n)!;
  }

  /** The last window that starts at or before `at`. */
  function lastWindow(at: number, index: number): number {
    const n = Math.floor(at / slide);
    if (!Number.isSafeInteger(2 * n)) {
      const rule = `its time is too large for a slide of ${slide}`;
      refuse(`place item ${index}`, rule, at, RangeError);
    }
    return n * slide > at ? n - 1 : (n + 1) * slide <= at ? n + 1 : n + 0;
  }

  function place(item: T, key: K, index: number, at: number, n: number): void {
    for (; endOf(n) > at && !isClosed(n); n--) {
      const [table, columns] = windows.get(n) ?? open(n);
      plan.add(columns, table.idOf(key), item, index);
    }
  }

  function late(item: T, index: number, at: number): void | Promise<void> {
    if (!onLate) {
      const rule =
        `its windows had closed by time ${latest} (raise lateness or pass onLate)`;
      refuse(`place item ${index}`, rule, at, RangeError);
    }
    const handled = onLate(item);
    if (isThenable(handled)) return Promise.resolve(handled).then(ignore);
  }

  return {
    add(item, key, index): void | Promise<void> {
      const at = milliseconds(time(item, index), index);
      const n = lastWindow(at, index);
      if (endOf(n) > at && isClosed(n)) return late(item, index, at);
      if (at > latest) latest = at;
      if (order.length === 0 || !isClosed(order[0])) {
        return place(item, key, index, at, n);
      }
      const sent = send(flush(isClosed));
      return afterSending(sent, () => place(item, key, index, at, n));
    },
    result: () => flush(() => true),
  };
}

function milliseconds(time: unknown, index: number): number {
  const at = time instanceof Date || typeof time === "bigint"
    ? Number(time)
    : time;
  if (!Number.isFinite(at)) {
    const rule = "its time must be a finite number or a valid Date";
    checkNumber(`place item ${index}`, rule, at, Number.isFinite);
  }
  return at as number;
}
