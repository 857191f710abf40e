// A program whose streams set timers for an hour, and then end in each way.
import {
  count,
  CountByStream,
  SessionStream,
  WindowStream,
} from "../../mod.ts";

const HOUR = 3_600_000;
const timed = { time: Number, idle: HOUR };
for (const ending of ["close", "abort", "cancel"]) {
  const streams: TransformStream<number, unknown>[] = [
    new WindowStream(String, count(), { ...timed, size: HOUR }),
    new SessionStream(String, count(), { ...timed, gap: HOUR }),
    new CountByStream(String, { emit: { interval: HOUR } }),
  ];
  for (const { readable, writable } of streams) {
    const writer = writable.getWriter();
    await writer.write(1);
    if (ending === "cancel") await readable.cancel();
    else if (ending === "abort") await writer.abort();
    else await Promise.all([writer.close(), Array.fromAsync(readable)]);
  }
}
console.log("ended");
