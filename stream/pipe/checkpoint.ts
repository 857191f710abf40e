// The stored form of a stream, and the checks on the way out and in.
import { refuse } from "../../internal/checks.ts";
import type { Grouping } from "../../internal/fold/grouping.ts";
import { kindOf } from "../../internal/kinds.ts";
import { faithfulClone } from "../../internal/state/clone.ts";
import { type Groups, statesAt } from "../../internal/state/groups.ts";
import { withClasses } from "../../internal/state/instances.ts";
import {
  checkState,
  signatureOf,
  storable,
} from "../../internal/state/stored.ts";
import type { Memory } from "./stage.ts";
import type { CheckpointOptions, StreamState } from "../types.ts";

const ACTION = "resume a stream";

/** Throws if a stream that cannot be resumed is asked to be. */
export function refuseCheckpoints(action: string, options: object): void {
  const { checkpoint, resume } = options as CheckpointOptions;
  if (checkpoint === undefined && resume === undefined) return;
  const rule = "this stream takes neither checkpoint nor resume";
  refuse(action, rule, checkpoint ?? resume);
}

/** The state of a stage after `count` items. It shares nothing with the stage. */
export function checkpointOf<T>(
  memory: Memory<T>,
  count: number,
  normalizeKey: ((key: never) => unknown) | undefined,
): StreamState {
  const { plan, signature } = memory;
  const { groups, progress } = memory.save();
  return faithfulClone({
    version: 1,
    stream: signature,
    spec: signatureOf(plan),
    count,
    groups: storable(plan, groups, normalizeKey),
    progress,
  });
}

/** Fills a new stage from `state`, which it leaves as it was, or else throws. */
export function resumeFrom<T>(memory: Memory<T>, state: StreamState): void {
  const { plan, signature } = memory;
  const isState = kindOf(state) === "Object" &&
    typeof state.stream === "string";
  expect(isState, "a state that checkpoint.save was given", state);
  const { version, stream, spec, count, groups, progress } = state;
  if (version === 1 && stream !== signature) {
    throw new TypeError(
      `Cannot ${ACTION}: expected a state of ${signature}, received one of ${stream}`,
    );
  }
  checkState(ACTION, plan, { ...groups, version, spec, count });
  expect(kindOf(progress) === "Object", "a record of progress", progress);
  memory.load(
    { groups: withClasses(plan, faithfulClone(groups)), progress },
    count,
  );
}

/** Throws unless a part of a state is `what` it should be. */
export function expect(holds: boolean, what: string, value: unknown): void {
  if (!holds) refuse(ACTION, `expected ${what}`, value);
}

/** The list in a state that has a valid entry for each of its groups. */
export function listFor<V>(
  { keys }: Groups,
  list: unknown,
  what: string,
  isValid: (entry: unknown) => boolean,
): V[] {
  const fits = Array.isArray(list) && list.length === keys.length;
  expect(fits, `${what} for each group`, list);
  for (const entry of list as unknown[]) expect(isValid(entry), what, entry);
  return list as V[];
}

/** The list in a state that has a boolean for each of its groups. */
export function flagsFor(groups: Groups, list: unknown): boolean[] {
  return listFor(groups, list, "a flag", (flag) => typeof flag === "boolean");
}

/** Fills an empty grouping. Unlike a merge, it keeps each state to the last bit. */
export function loadGroups<T, K>(
  { table, states }: Grouping<T, K, unknown>,
  groups: Groups,
): void {
  states.grow(groups.keys.length);
  groups.keys.forEach((key, id) => {
    expect(table.idOf(key as K) === id, "each key once", key);
    states.set(id, statesAt(groups, id));
  });
}
