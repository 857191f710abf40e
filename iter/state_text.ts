import { isBytes } from "../internal/kinds.ts";
import { StateReader } from "../internal/state/bytes/state.ts";
import type { AggregatorState } from "../internal/state/stored.ts";
import { fromText, toText } from "../internal/state/text.ts";
import { KeyMap } from "./key_map.ts";

/**
 * A stored state as text, for a file, a database or `localStorage`. The text is
 * the same on every runtime, and carries its version and a checksum. A state of
 * more than 16,000,000 values is a `RangeError`; `toBytes` has no such limit.
 *
 * @example
 * ```ts
 * import { Aggregator, decodeState, encodeState, sum } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const make = () => new Aggregator((n: bigint) => n % 2n, sum());
 * const text = encodeState(make().addAll([1n, 2n, 3n]).state());
 * assertEquals(make().merge(decodeState(text)).result().get(1n), 4n);
 * ```
 */
export function encodeState(state: unknown): string {
  return toText(state, KeyMap);
}

/**
 * The plain state for the text of {@linkcode encodeState}, or for the bytes of
 * `toBytes` or of a checkpoint. Either is a `TypeError` if it is damaged or
 * truncated. `S` is not checked, but `merge` and `resume` check that a state
 * matches their spec.
 *
 * @example
 * ```ts
 * import { Aggregator, count, decodeState, encodeState } from "@sheaf/sheaf/iter";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const text = encodeState(new Aggregator(String, count()).add(1).state());
 * assertEquals(decodeState(text).count, 1);
 * assertThrows(() => decodeState(text.slice(0, -1)), TypeError, "cut short");
 * ```
 */
export function decodeState<S = AggregatorState>(
  stored: string | Uint8Array,
): S {
  if (!isBytes(stored)) return fromText(stored, KeyMap) as S;
  return new StateReader("decode a state", stored).readPlain() as S;
}
