import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { setTimeout as sleep } from "node:timers/promises";
import { pathOf } from "./_run.ts";

const example = pathOf("latency_service.ts");
const RUNTIMES = {
  Deno: [
    Deno.execPath(),
    "run",
    "--allow-read",
    "--allow-write",
    "--allow-net=127.0.0.1",
  ],
  // Not through `npx`, so that a signal goes to the service itself.
  Node: ["node", "--import", "tsx"],
};

/** Starts the service on a free port. Leaving the scope of `await using` kills it. */
async function start([command, ...args]: string[], ...own: string[]) {
  const child = new Deno.Command(command, {
    args: [...args, example, "--port=0", ...own],
    cwd: pathOf(".."),
    env: { TSX_TSCONFIG_PATH: pathOf("tsconfig.node.json") },
    stdout: "piped",
    signal: AbortSignal.timeout(90_000),
  }).spawn();
  let printed = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    printed += text;
    if (printed.includes("\n")) break;
  }
  const address = printed.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0];
  assert(address, `The service printed "${printed}"`);
  async function ask(path: string, body?: BodyInit) {
    const method = body === undefined ? "GET" : "POST";
    const response = await fetch(address + path, { method, body });
    return { status: response.status, json: await response.json() };
  }
  return {
    child,
    ask,
    post: async (event: object) =>
      (await ask("/events", JSON.stringify(event))).status,
    [Symbol.asyncDispose]: () => child[Symbol.asyncDispose](),
  };
}

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  const test = (title: string, body: (file: string) => Promise<void>) =>
    Deno.test({
      name: `latency_service.ts on ${name} ${title}`,
      ignore: Deno.build.os === "windows", // It has no SIGTERM.
      async fn() {
        const folder = await Deno.makeTempDir();
        await body(`${folder}/state.txt`).finally(() =>
          Deno.remove(folder, { recursive: true })
        );
      },
    });

  test("has every acknowledged event after SIGTERM", async (file) => {
    await using first = await start(runtime, file);
    for (let ms = 1; ms <= 100; ms++) {
      const status = ms % 4 ? 200 : 503;
      assertEquals(await first.post({ route: "/cart", ms, status }), 200);
    }
    // Four clients are still posting when the signal comes.
    let total = 0;
    const acknowledged = await Promise.all(
      ["/a", "/b", "/c", "/d"].map(async (route) => {
        let events = 0;
        while (
          await first.post({ route, ms: 1, status: 200 }).catch(() => 0) === 200
        ) {
          events++;
          if (++total === 150) first.child.kill("SIGTERM");
        }
        return [route, events] as const;
      }),
    );
    assertEquals((await first.child.status).code, 0);

    await using second = await start(runtime, file);
    for (const [route, events] of acknowledged) {
      const { requests } = (await second.ask(`/stats?route=${route}`)).json;
      // An event may have been saved though its answer was cut off.
      assert(
        requests === events || requests === events + 1,
        `${requests} of ${events}`,
      );
    }
    const [cart] = (await second.ask("/stats")).json;
    assertEquals([cart.route, cart.requests, cart.errorRate], [
      "/cart",
      100,
      0.25,
    ]);
    assertAlmostEquals(cart.p50, 50.5, 0.51);
    assertAlmostEquals(cart.p99, 99, 1);
  });

  test("forgets a quiet route, and keeps a busy one", async (file) => {
    await using service = await start(runtime, file, "--seconds=2");
    const routes = async () =>
      (await service.ask("/stats")).json.map(({ route }: { route: string }) =>
        route
      );
    await service.post({ route: "/quiet", ms: 1, status: 200 });
    assertEquals(await routes(), ["/quiet"]);
    for (const end = Date.now() + 2000; Date.now() <= end; await sleep(100)) {
      await service.post({ route: "/busy", ms: 1, status: 200 });
    }
    assertEquals(await routes(), ["/busy"]);
    assertEquals((await service.ask("/stats?route=/quiet")).status, 404);
  });

  test("refuses bad and oversized events, and carries on", async (file) => {
    await using service = await start(runtime, file);
    const good = { route: "__proto__", ms: 0, status: 200 };
    const changed = (fields: object) => JSON.stringify({ ...good, ...fields });
    const huge = changed({ route: "x".repeat(100_000) });
    const refused: [BodyInit, number, string][] = [
      ["", 400, "JSON"],
      ["{", 400, "JSON"],
      [Uint8Array.of(0x22, 0xff, 0x22), 400, "UTF-8"],
      ["null", 400, "route"],
      [changed({ route: 7 }), 400, "route"],
      [changed({ ms: "12" }), 400, "ms"],
      [changed({ ms: -1 }), 400, "ms"],
      [changed({}).replace(":0", ":1e999"), 400, "ms"],
      [changed({ status: 2000 }), 400, "status"],
      [huge, 413, "4096 bytes"],
      [new Blob([huge]).stream(), 413, "4096 bytes"],
    ];
    for (const [body, expected, cause] of refused) {
      const { status, json } = await service.ask("/events", body);
      assertEquals(
        [status, json.error.includes(cause)],
        [expected, true],
        json.error,
      );
    }
    assertEquals((await service.ask("/nowhere")).status, 404);
    assertEquals(await service.post(good), 200);
    assertEquals((await service.ask("/stats")).json, [
      { route: "__proto__", requests: 1, p50: 0, p99: 0, errorRate: 0 },
    ]);
    for (let n = 1; n < 1000; n++) {
      await service.post({ ...good, route: `/${n}` });
    }
    assertEquals(await service.post({ ...good, route: "/one-too-many" }), 429);
    assertEquals(await service.post(good), 200);
  });
}
