// Writes a stream's checkpoints, and checks and loads them on resume.
import { expect, refuse } from "../../internal/checks.ts";
import type { Grouping } from "../../internal/fold/grouping.ts";
import { isBytes, kindOf } from "../../internal/kinds.ts";
import type { Bytes } from "../../internal/state/bytes/frame.ts";
import {
  type Head,
  StateReader,
  writeState,
} from "../../internal/state/bytes/state.ts";
import { faithfulClone } from "../../internal/state/clone.ts";
import { type LazyGroups, statesAt } from "../../internal/state/groups.ts";
import { withClasses } from "../../internal/state/instances.ts";
import {
  checkHead,
  checkState,
  copyGroups,
  type Normalize,
  signatureOf,
} from "../../internal/state/stored.ts";
import type { Checkpointable } from "./stage.ts";
import type {
  CheckpointFormat,
  CheckpointOptions,
  StreamState,
} from "../types.ts";

const ACTION = "resume a stream";

/**
 * Throws if `options` has `checkpoint` or `resume`, for a stream that takes
 * neither.
 */
export function refuseCheckpoints(action: string, options: object): void {
  const { checkpoint, resume } = options as CheckpointOptions;
  if (checkpoint === undefined && resume === undefined) return;
  const rule = "this stream takes neither checkpoint nor resume";
  refuse(action, rule, checkpoint ?? resume);
}

/**
 * The state of a stream, and its encoding if the checkpoint format is
 * `"bytes"`.
 */
export interface Snapshot {
  state: StreamState;
  bytes?: Bytes;
}

/**
 * Copies the state of a stage after `count` items. With the `"bytes"` format
 * the groups may be too many for plain data, so `state` decodes its `groups`
 * and `progress` only on first access.
 */
export function checkpointOf<T>(
  checkpointable: Checkpointable<T>,
  count: number,
  normalizeKey: Normalize | undefined,
  format: CheckpointFormat,
): Snapshot {
  const { plan, signature } = checkpointable;
  const { groups, progress } = checkpointable.save();
  const spec = signatureOf(plan);
  const head = { version: 1, stream: signature, spec, count } as const;
  if (format === undefined) {
    const copied = copyGroups(plan, groups, normalizeKey);
    return {
      state: { ...head, groups: copied, progress: faithfulClone(progress) },
    };
  }
  const bytes = writeState({ ...head, progress }, plan, groups, normalizeKey);
  const kept = bytes.slice(); // `save` may transfer the bytes that it is given.
  let decoded: StreamState | undefined;
  const plain = (): StreamState =>
    decoded ??= new StateReader(ACTION, kept).readPlain() as StreamState;
  const state = {
    ...head,
    get groups(): StreamState["groups"] {
      return plain().groups;
    },
    get progress(): StreamState["progress"] {
      return plain().progress;
    },
  };
  return { state, bytes };
}

/**
 * Loads a state or its bytes into a new stage, or throws. Leaves `stored`
 * unchanged, and returns its count of items.
 */
export function resumeFrom<T>(
  checkpointable: Checkpointable<T>,
  stored: StreamState | Uint8Array,
): number {
  const { plan } = checkpointable;
  if (isBytes(stored)) {
    const reader = new StateReader(ACTION, stored);
    const { head } = reader;
    checkStream(checkpointable, head, stored);
    checkHead(ACTION, plan, head);
    return load(checkpointable, head, reader.readLazy(plan));
  }
  checkStream(checkpointable, stored, stored);
  const { version, spec, count } = stored;
  const copy = faithfulClone(stored.groups);
  checkState(ACTION, plan, { ...copy, version, spec, count });
  const groups = withClasses(plan, copy);
  return load(checkpointable, stored, {
    keys: groups.keys,
    statesAt: (position) => statesAt(groups, position),
  });
}

/** Throws unless `head`, read from `stored`, has this stream's signature. */
function checkStream<T>(
  { signature }: Checkpointable<T>,
  head: Head,
  stored: unknown,
): void {
  const isState = kindOf(head) === "Object" && typeof head.stream === "string";
  expectStored(isState, "a state that checkpoint.save was given", stored);
  if (head.version !== 1 || head.stream === signature) return;
  throw new TypeError(
    `Cannot ${ACTION}: expected a state of ${signature}, received one of ${head.stream}`,
  );
}

function load<T>(
  checkpointable: Checkpointable<T>,
  { progress, count }: Head,
  groups: LazyGroups,
): number {
  expectStored(kindOf(progress) === "Object", "a record of progress", progress);
  checkpointable.load({ groups, progress: progress! }, count);
  return count;
}

/** `expect`, for a `value` in a checkpoint. */
export function expectStored(
  holds: boolean,
  what: string,
  value: unknown,
): void {
  expect(ACTION, holds, what, value);
}

/**
 * Checks that a stored `list` has one valid entry for each group, and returns
 * it.
 */
export function listFor<V>(
  { keys }: LazyGroups,
  list: unknown,
  what: string,
  isValid: (entry: unknown) => boolean,
): V[] {
  const fits = Array.isArray(list) && list.length === keys.length;
  expectStored(fits, `${what} for each group`, list);
  for (const entry of list as unknown[]) {
    expectStored(isValid(entry), what, entry);
  }
  return list as V[];
}

/**
 * Checks that a stored `list` has one boolean for each group, and returns it.
 */
export function flagsFor(groups: LazyGroups, list: unknown): boolean[] {
  return listFor(groups, list, "a flag", (flag) => typeof flag === "boolean");
}

/**
 * Loads an empty grouping. Unlike a merge, this restores each state bit for
 * bit.
 */
export function loadGroups<T, K>(
  { table, states }: Grouping<T, K, unknown>,
  groups: LazyGroups,
): void {
  states.grow(groups.keys.length);
  groups.keys.forEach((key, id) => {
    expectStored(table.idOf(key as K) === id, "each key once", key);
    states.set(id, groups.statesAt(id));
  });
}
