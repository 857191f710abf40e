/**
 * Whether a call is on a short array and has no options. For such a call,
 * setting up the engine would cost more than the work, so callers fill their
 * result directly.
 */
export function isShortCall(
  source: unknown,
  callback: unknown,
  options: unknown,
): source is unknown[] {
  return options === undefined && typeof callback === "function" &&
    Array.isArray(source) && source.length < 1000;
}
