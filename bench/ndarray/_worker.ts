// A copy of Sheaf in a thread of its own, which has seen only chosen dtypes.
import { once } from "node:events";
import {
  isMainThread,
  parentPort,
  Worker,
  workerData,
} from "node:worker_threads";
import type { DType } from "../../array/mod.ts";
import { LARGE_WORK, makeArrays, SMALL_WORK, warmUp } from "./_work.ts";

export interface Assignment {
  history: DType[];
  name: string;
  side: number;
  dtype: DType;
}

/** Starts a thread. `time()` has it do its work once, and gives the milliseconds. */
export async function startThread(
  assignment: Assignment,
): Promise<{ time(): Promise<number>; stop(): Promise<unknown> }> {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: assignment,
  });
  await once(worker, "message");
  return {
    async time() {
      worker.postMessage("run");
      return (await once(worker, "message"))[0];
    },
    stop: () => worker.terminate(),
  };
}

if (!isMainThread) {
  const { history, name, side, dtype }: Assignment = workerData;
  warmUp(history);
  const run = (LARGE_WORK[name] ?? SMALL_WORK[name])(makeArrays(side, dtype));
  parentPort!.on("message", () => {
    const start = performance.now();
    run();
    parentPort!.postMessage(performance.now() - start);
  });
  parentPort!.postMessage("ready");
}
