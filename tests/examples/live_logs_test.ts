import { assert, assertEquals } from "@std/assert";
import { decodeState } from "@sheaf/sheaf";
import { burstsSince } from "../../examples/live_logs_server.ts";
import { lines } from "../../examples/read/lines.ts";
import { pathOf } from "./_run.ts";

/** Runs the example until it has printed a line that is `enough`, and kills it. */
async function runUntil(folder: string, enough: (second: number) => boolean) {
  const permissions = [
    "--allow-read",
    "--allow-write",
    "--allow-net=127.0.0.1",
  ];
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", ...permissions, pathOf("live_logs.ts"), folder],
    stdout: "piped",
    stderr: "piped",
    signal: AbortSignal.timeout(60_000),
  }).spawn();
  const printed: string[] = [];
  let isKilled = false;
  for await (
    const [line] of lines(child.stdout.pipeThrough(new TextDecoderStream()))
  ) {
    if (line) printed.push(line);
    if (isKilled || !enough(Date.parse(line.split(" ")[0]))) continue;
    child.kill("SIGKILL");
    isKilled = true;
  }
  const notes = await new Response(child.stderr).text();
  await child.status;
  assert(isKilled, notes);
  return { printed, notes };
}

Deno.test("live_logs.ts, killed and started again, stores each window once", async () => {
  const folder = await Deno.makeTempDir();
  try {
    const read = (name: string) => Deno.readTextFileSync(`${folder}/${name}`);
    const began = Date.now();
    const first = await runUntil(folder, (second) => second >= began);
    const { since, bytes } = decodeState<{ since: number; bytes: number }>(
      read("checkpoint.txt"),
    );
    const unsaved = read("errors.ndjson").slice(bytes);
    assert(bytes > 0 && unsaved !== "", "Some output follows the checkpoint");
    const killed = Date.parse(first.printed.at(-1)!.split(" ")[0]);
    const second = await runUntil(folder, (second) => second > killed);
    assert(/^Starting at line [1-9]\d*\s*$/.test(second.notes), second.notes);
    assert(second.printed.includes(first.printed.at(-1)!));

    const expected = burstsSince(since).take(100).flatMap(([, burst]) =>
      Map.groupBy(burst, (line) => line.service).entries().map((
        [service, own],
      ) => ({
        second: new Date(own[0].time - own[0].time % 1000).toISOString(),
        service,
        errors: own.filter((line) => line.status >= 500).length,
      }))
    ).toArray();
    const stored = read("errors.ndjson").trim().split("\n").map((line) =>
      JSON.parse(line)
    );
    assert(stored.length > first.printed.length);
    assertEquals(stored, expected.slice(0, stored.length));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("live_logs.ts neither pads nor cuts a file that has replaced its output", async () => {
  const folder = await Deno.makeTempDir();
  try {
    const output = `${folder}/errors.ndjson`;
    const began = Date.now();
    await runUntil(folder, (second) => second >= began);
    const saved = Deno.readTextFileSync(`${folder}/checkpoint.txt`);
    assert(decodeState<{ bytes: number }>(saved).bytes > 0);
    for (
      const replacement of ["", '{"note":"from another file"}\n'.repeat(500)]
    ) {
      Deno.writeTextFileSync(`${folder}/checkpoint.txt`, saved);
      Deno.renameSync(output, `${output}.1`);
      if (replacement) Deno.writeTextFileSync(output, replacement);
      await runUntil(folder, () => true);
      const text = Deno.readTextFileSync(output);
      assert(text.startsWith(`${replacement}{"second":`), text.slice(0, 80));
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
