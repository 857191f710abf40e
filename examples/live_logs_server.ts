// The server that live_logs.ts reads: an endless log of made-up requests, sent as
// NDJSON in bursts. Like a real log, it gives the same lines when asked again.
//   GET /?since=<milliseconds>&skip=<lines>
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export interface Line {
  time: number;
  service: string;
  status: number;
}

const SERVICES = ["auth", "cart", "search"];
const PAUSE = 1500;
const LINES = 30;

/** The bursts from the time `since` on, each with the time at which it is sent. */
export function* burstsSince(since: number): Generator<[number, Line[]]> {
  for (let burst = Math.ceil(since / PAUSE);; burst++) {
    const sent = burst * PAUSE;
    const lines = Array.from({ length: LINES }, (_, n) => ({
      time: sent - 100 + n * 37 % 100, // A little out of order.
      service: SERVICES[n % SERVICES.length],
      status: (burst % 97 + 1) * (n + 1) % 13 < 3 ? 500 : 200,
    }));
    yield [sent, lines];
  }
}

/** Starts the server on a free local port, and gives its address. */
export async function serveLog(): Promise<string> {
  const server = createServer(async (request, response) => {
    const query = new URL(request.url!, "http://localhost").searchParams;
    let skip = Number(query.get("skip"));
    response.writeHead(200, { "content-type": "application/x-ndjson" });
    response.flushHeaders();
    for (const [sent, lines] of burstsSince(Number(query.get("since")))) {
      const unread = lines.slice(skip);
      skip -= lines.length - unread.length;
      if (sent > Date.now()) await sleep(sent - Date.now());
      if (response.destroyed) return;
      response.write(
        unread.map((line) => JSON.stringify(line) + "\n").join(""),
      );
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
