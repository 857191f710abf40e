/**
 * Calls `stop` once `signal` is aborted. Returns a function that unsubscribes.
 */
export function onAbort(
  signal: AbortSignal | undefined,
  stop: (reason: unknown) => void,
): () => void {
  const abort = (): void => stop(signal!.reason);
  if (signal?.aborted) queueMicrotask(abort);
  signal?.addEventListener("abort", abort);
  return () => signal?.removeEventListener("abort", abort);
}
