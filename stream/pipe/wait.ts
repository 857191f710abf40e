/** What a step returns: a promise only if there is something to wait for. */
export type Wait = void | Promise<void>;

/** Calls `next` once `waiting` is over, and at once if there is no wait. */
export function after(waiting: Wait, next: () => Wait): Wait {
  return waiting ? waiting.then(next) : next();
}
