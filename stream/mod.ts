/**
 * Transforms that group, count, aggregate, window and split Web Streams. Output
 * is made as it is read, so backpressure reaches the source.
 *
 * @example
 * ```ts
 * import { CountByStream } from "@sheaf/sheaf/stream";
 * import { assertEquals } from "@std/assert";
 *
 * const lengths = ReadableStream.from(["ant", "wasp", "bee"])
 *   .pipeThrough(new CountByStream((word) => word.length));
 * assertEquals(await Array.fromAsync(lengths), [[3, 2], [4, 1]]);
 * ```
 *
 * @module
 */

export { AggregateStream } from "./aggregate_stream.ts";
export { CountByStream } from "./count_by_stream.ts";
export { GroupByStream } from "./group_by_stream.ts";
export { partitionStream } from "./partition_stream.ts";
export { RunningStream } from "./running_stream.ts";
export { SessionStream } from "./session_stream.ts";
export { SplitStream } from "./split_stream.ts";
export { TabulateStream } from "./tabulate_stream.ts";
export { WindowStream } from "./window_stream.ts";
export type {
  AggregateStreamOptions,
  BufferOption,
  CalendarWindowOptions,
  Checkpoint,
  CheckpointFormat,
  CheckpointOptions,
  CheckpointSaving,
  EarlyEmit,
  EarlyOption,
  Emit,
  EmitOptions,
  EventTimeOptions,
  IntervalCheckpoint,
  PeriodWindowOptions,
  Restartable,
  RestartOptions,
  SessionOptions,
  StreamState,
  Windowed,
  WindowOptions,
  WindowUpdate,
} from "./types.ts";
