// Prints the channel means of a PNG, and saves it beside two edits of it.
//   deno run --allow-read --allow-write examples/image.ts [in.png] [out.png]
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { PNG } from "pngjs";
import { mean, nd } from "@sheaf/sheaf";

/** Rows, columns, and the channels red, green, blue and alpha. */
type Image = nd.NDArray<"uint8">;

const SAMPLE = new URL(
  "../data/ffox.png",
  import.meta.resolve("vega-datasets"),
);

function readImage(file: string | URL): Image {
  // pngjs gives 8-bit RGBA, whatever the file holds.
  const { data, height, width } = PNG.sync.read(readFileSync(file));
  return nd.array(data as Uint8Array, { shape: [height, width, 4] });
}

function writeImage(file: string, image: Image): void {
  const [height, width] = image.shape;
  const png = new PNG({ height, width });
  // Not `image.data`, which for a view is the whole of another image.
  png.data.set(nd.flatten(image));
  writeFileSync(file, PNG.sync.write(png));
}

/** A transparent pixel has a colour too, which must not count. */
function printMeans(image: Image): void {
  const visible = nd.maskBy(nd.slice(image, "..., 3:"), (alpha) => alpha > 0);
  const colours = nd.selectMask(nd.slice(image, "..., :3"), visible);
  const means = nd.reduce(nd.reshape(colours, [-1, 3]), mean(), { axes: [0] });
  for (const [channel, name] of ["red", "green", "blue"].entries()) {
    const average = means.get(channel);
    const isKnown = !Number.isNaN(average);
    console.log(name, isKnown ? average.toFixed(2) : "has no visible pixel");
  }
}

/** Left and right change places, and so do red and blue. */
function mirrored(image: Image): Image {
  return nd.take(nd.slice(image, ":, ::-1, :"), [2, 1, 0, 3], { axis: -1 });
}

/** White where green is bright, and black elsewhere. */
function thresholded(image: Image): Image {
  const green = nd.slice(image, "..., 1");
  const grey = nd.zeros(green.shape, { dtype: "uint8" });
  nd.fillMask(grey, 255, nd.maskBy(green, (value) => value >= 128));
  return nd.stack([grey, grey, grey, nd.slice(image, "..., 3")], { axis: -1 });
}

const [input = SAMPLE, output] = process.argv.slice(2);
try {
  const image = readImage(input);
  console.log(`${image.shape[1]} x ${image.shape[0]} pixels`);
  printMeans(image);
  if (output !== undefined) {
    const panels = [image, mirrored(image), thresholded(image)];
    writeImage(output, nd.concat(panels, { axis: 1 }));
    console.log(`Saved ${output}`);
  }
} catch (error) {
  console.error(`Cannot edit ${input}: ${(error as Error).message}`);
  process.exitCode = 1;
}
