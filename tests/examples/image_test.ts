import { assert, assertEquals } from "@std/assert";
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { pathOf, run } from "./_run.ts";

Deno.test("image.ts prints the means of its sample's visible pixels", async () => {
  const file = new URL(
    "../data/ffox.png",
    import.meta.resolve("vega-datasets"),
  );
  const { data } = PNG.sync.read(readFileSync(file));
  const totals = [0, 0, 0];
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] === 0) continue;
    count++;
    for (let channel = 0; channel < 3; channel++) {
      totals[channel] += data[at + channel];
    }
  }
  const [red, green, blue] = totals.map((total) => (total / count).toFixed(2));
  assertEquals((await run("image.ts")).lines, [
    "100 x 100 pixels",
    `red ${red}`,
    `green ${green}`,
    `blue ${blue}`,
  ]);
});

Deno.test("image.ts saves the image, its mirror and its threshold side by side", async () => {
  const folder = await Deno.makeTempDir();
  try {
    const data = [10, 200, 30, 255, 40, 50, 60, 0];
    const png = new PNG({ width: 2, height: 1 });
    png.data.set(data);
    await Deno.writeFile(`${folder}/in.png`, PNG.sync.write(png));
    const { lines } = await run(
      "image.ts",
      `${folder}/in.png`,
      `${folder}/out.png`,
    );
    assertEquals(lines.slice(0, 4), [
      "2 x 1 pixels",
      "red 10.00",
      "green 200.00",
      "blue 30.00",
    ]);
    const saved = PNG.sync.read(readFileSync(`${folder}/out.png`));
    assertEquals([saved.width, saved.height], [6, 1]);
    const mirror = [60, 50, 40, 0, 30, 200, 10, 255];
    const threshold = [255, 255, 255, 255, 0, 0, 0, 0];
    assertEquals([...saved.data], [...data, ...mirror, ...threshold]);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("image.ts names a file that is no PNG", async () => {
  const { code, lines, error } = await run(
    "image.ts",
    pathOf("data/flights.csv"),
  );
  assertEquals([code, lines], [1, [""]]);
  assert(/^Cannot edit .*flights\.csv: .+$/.test(error), error);
});

Deno.test("image.ts has no means for an image that is all transparent", async () => {
  const file = await Deno.makeTempFile();
  try {
    await Deno.writeFile(
      file,
      PNG.sync.write(new PNG({ width: 2, height: 2 })),
    );
    const { lines } = await run("image.ts", file);
    assertEquals(lines[1], "red has no visible pixel");
  } finally {
    await Deno.remove(file);
  }
});
