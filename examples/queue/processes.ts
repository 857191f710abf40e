// Starts and stops the local Redis and the local workers.
import { type ChildProcess, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import process from "node:process";
import { createInterface } from "node:readline";

const NO_REDIS = `Cannot find redis-server. Install it, with
  sudo apt-get install redis-server   (Debian, Ubuntu)
  brew install redis                  (macOS)
or set REDIS_URL to a Redis that is running, such as redis://localhost:6379`;

const running = new Set<ChildProcess>();

/** Kills what was started. Redis saves nothing, and a worker has nothing to save. */
function killAll(): void {
  for (const child of running) child.kill("SIGKILL");
}

process.on("exit", killAll);
// By default a signal ends the process without an "exit" event.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => process.exit(1));
}

function track(child: ChildProcess): ChildProcess {
  running.add(child);
  return child.on("close", () => running.delete(child));
}

/** Stops every process that was started here, and waits until they are gone. */
export async function stopAll(): Promise<void> {
  const closed = [...running].map((child) => once(child, "close"));
  killAll();
  await Promise.all(closed);
}

/** Starts a Redis that only this machine can reach, and gives its URL. */
export async function startRedis(): Promise<string> {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""];
  const redis = track(spawn("redis-server", args));
  await once(redis, "spawn").catch((error) => {
    throw error.code === "ENOENT" ? new Error(NO_REDIS) : error;
  });
  const log: string[] = [];
  for await (const line of createInterface(redis.stdout!)) {
    log.push(line);
    if (!line.includes("Ready to accept connections")) continue;
    redis.stdout!.resume(); // Else a full pipe would block it.
    return `redis://127.0.0.1:${port}`;
  }
  throw new Error(`Cannot start redis-server:\n${log.join("\n")}`);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Starts a worker process, and hands each line that it prints to `onLine`. */
export function startWorker(
  env: { REDIS_URL: string; LOCK_MS?: string },
  onLine: (line: string) => void,
): ChildProcess {
  const worker = fork(new URL("worker.ts", import.meta.url), {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  createInterface(worker.stdout!).on("line", onLine);
  return track(worker);
}
