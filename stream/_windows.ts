import { checkFunction, checkNumber, refuse } from "../internal/checks.ts";
import type { Plan } from "../internal/fold/plan.ts";
import { States } from "../internal/fold/states.ts";
import { heapPop, heapPush } from "../internal/heap.ts";
import { KeyTable } from "../internal/keys/key_table.ts";
import { isDate } from "../internal/kinds.ts";
import { ignore, isThenable } from "../internal/promises.ts";
import type { Block } from "../internal/source/block.ts";
import { type Selector, valueSelector } from "../internal/source/selector.ts";
import type { Send, Stage } from "./_transform.ts";
import type { Windowed, WindowOptions } from "./types.ts";

const ACTION = "make windows";
const MAX_OVERLAP = 10_000;

const ascending = (a: number, b: number): boolean => a < b;

/** The stage that aggregates in windows. Window `n` starts at `n * slide`. */
export function windowing<T, K, R>(
  key: Selector<T>,
  plan: Plan<T, R>,
  options: WindowOptions<T, K>,
  send: Send<Windowed<K, R>>,
): Stage<T, Windowed<K, R>> {
  const { time, size, slide = size, lateness = 0, onLate } = { ...options };
  if (typeof time !== "string") checkFunction(ACTION, "time", time);
  const clock = valueSelector<T>(ACTION, time);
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
  const windows = new Map<number, [KeyTable<K>, number[]]>();
  const order: number[] = [];
  const states = new States(plan);
  const ids = new Int32Array(1);
  let latest = -Infinity;
  const isClosed = (n: number): boolean => endOf(n) + lateness <= latest;

  /** Emits and frees windows, from the oldest on, while they are `due`. */
  function* flush(due: (n: number) => boolean): Generator<Windowed<K, R>> {
    while (order.length > 0 && due(order[0])) {
      const n = heapPop(order, ascending), start = n * slide, end = endOf(n);
      const [table, slots] = windows.get(n)!;
      windows.delete(n);
      for (let id = 0; id < table.size; id++) {
        const value = plan.assemble((field) => states.result(field, slots[id]));
        states.release(slots[id]);
        yield { start, end, key: table.keyAt(id), value };
      }
    }
  }

  function open(n: number): [KeyTable<K>, number[]] {
    heapPush(order, n, ascending);
    windows.set(n, [new KeyTable({ maxGroups, normalizeKey }), []]);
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

  function place(block: Block<T>, key: K, at: number, n: number): void {
    for (; !block.failure && endOf(n) > at && !isClosed(n); n--) {
      const [table, slots] = windows.get(n) ?? open(n);
      ids[0] = slots[table.idOf(key)] ??= states.allocate();
      states.add(block, ids, states.size);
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
    key,
    selectors: [clock, ...plan.selectors],
    blockSize: 1,
    add(block): void | Promise<void> {
      let waiting: void | Promise<void> = undefined;
      block.eachKey((key) => {
        const { index } = block;
        const at = milliseconds(block.readerOf(clock)(0), index);
        const n = lastWindow(at, index);
        if (endOf(n) > at && isClosed(n)) {
          waiting = late(block.itemAt(0), index, at);
          return;
        }
        if (at > latest) latest = at;
        if (order.length > 0 && isClosed(order[0])) {
          waiting = send(flush(isClosed));
        }
        place(block, key as K, at, n);
      });
      return waiting;
    },
    result: () => flush(() => true),
  };
}

function milliseconds(time: unknown, index: number): number {
  const at = isDate(time) || typeof time === "bigint" ? Number(time) : time;
  if (!Number.isFinite(at)) {
    const rule = "its time must be a finite number or a valid Date";
    checkNumber(`place item ${index}`, rule, at, Number.isFinite);
  }
  return at as number;
}
