import { assert, assertEquals } from "@std/assert";
import * as sheaf from "@sheaf/sheaf";
import { streamOf } from "../_sources.ts";

Deno.test("the options of released programs keep their types", async () => {
  const sizeOf = <T, K>(options: sheaf.WindowOptions<T, K>): number =>
    options.size;
  const everyOf = <K>({ emit }: sheaf.EmitOptions<K>) =>
    typeof emit === "object" ? emit.every : 0;
  const wrapped = <T, K>(
    key: (item: T) => K,
    options: sheaf.WindowOptions<T, Awaited<K>, false>,
  ) => new sheaf.WindowStream(key, sheaf.count<T>(), options);
  const options = { time: (at: number) => at, size: 5 };
  const [window] = await Array.fromAsync(
    streamOf([1]).pipeThrough(wrapped((at: number) => `${at}`, options)),
  );
  const key: string = window.key;
  assertEquals([key, sizeOf(options), everyOf({ emit: { every: 2 } })], [
    "1",
    5,
    2,
  ]);
});

Deno.test("sessions and calendar windows infer their items, keys and results", async () => {
  const clicks = () => streamOf([{ user: "ann", at: new Date(0), ms: 4 }]);
  const [session] = await Array.fromAsync(
    clicks().pipeThrough(
      new sheaf.SessionStream("user", { ms: sheaf.sum("ms") }, {
        time: "at",
        gap: 5,
        onLate: (click) => click.ms,
      }),
    ),
  );
  const [day] = await Array.fromAsync(
    clicks().pipeThrough(
      new sheaf.WindowStream(
        (click) => click.user,
        sheaf.sum((click) => click.ms),
        { time: (click) => click.at, size: "day" },
      ),
    ),
  );
  const typed: [string, number][] = [[session.key, session.value.ms], [
    day.key,
    day.value,
  ]];
  assertEquals(typed, [["ann", 4], ["ann", 4]]);
  void (() =>
    clicks().pipeThrough(
      // @ts-expect-error: "user" is not a time.
      new sheaf.SessionStream("user", sheaf.count(), { time: "user", gap: 5 }),
    ));
});

Deno.test("a transform is made as a TransformStream, and keeps its class", async () => {
  class Named extends sheaf.CountByStream<number, number> {
    readonly #name = "parity";
    get name() {
      return this.#name;
    }
  }
  // Bun's `pipeline` takes only an object that this constructor made.
  const Native = TransformStream;
  const made: unknown[] = [];
  globalThis.TransformStream = new Proxy(Native, {
    construct: () => made[made.length] = new Native(),
  });
  let stream: Named;
  try {
    stream = new Named((n) => n % 2);
  } finally {
    globalThis.TransformStream = Native;
  }
  assert(made.includes(stream));
  assert(stream instanceof Named && stream instanceof sheaf.CountByStream);
  assertEquals(stream.name, "parity");
  assertEquals(await Array.fromAsync(streamOf([1, 3]).pipeThrough(stream)), [[
    1,
    2,
  ]]);
});
