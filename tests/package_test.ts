import { assert, assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };

const root = new URL("../", import.meta.url);
const read = (path: string) => Deno.readTextFileSync(new URL(path, root));
const list = (folder: string): string[] =>
  [...Deno.readDirSync(new URL(folder, root))]
    .filter(({ name }) => name !== "node_modules")
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? list(`${folder}${name}/`) : folder + name
    );
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...list("docs/").filter((path) => path.endsWith(".md")),
];

Deno.test("package.json has the name, version and exports of deno.json", () => {
  assertEquals([manifest.name, manifest.version, manifest.license], [
    config.name,
    config.version,
    config.license,
  ]);
  const built = Object.entries(config.exports).map(([name, path]) => [name, {
    import: path.replace(/^\.(.*)\.ts$/, "./dist/esm$1.js"),
    require: path.replace(/^\.(.*)\.ts$/, "./dist/cjs$1.js"),
  }]);
  assertEquals(manifest.exports, Object.fromEntries(built));
});

Deno.test("each entry point has a module doc, and each export an example", async () => {
  for (const path of Object.values(config.exports)) {
    const url = new URL(path, root);
    assert(/```ts[^]*@module/.test(read(path)), path);
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["doc", "--json", fileURLToPath(url)],
    }).output();
    const { symbols } =
      JSON.parse(new TextDecoder().decode(stdout)).nodes[url.href];
    const documented = symbols
      .filter((symbol: object) =>
        JSON.stringify(symbol).includes('"kind":"example"')
      )
      .map(({ name }: { name: string }) => name);
    const names = Object.keys(await import(url.href));
    assertEquals(names.filter((name) => !documented.includes(name)), []);
  }
});

Deno.test("imports run one way, and crosstab is the one bridge", () => {
  const allowed = {
    array: [],
    internal: [],
    iter: [],
    ndarray: ["array"],
    stream: ["iter"],
  };
  for (const [folder, others] of Object.entries(allowed)) {
    for (const path of list(`${folder}/`)) {
      const bridge = path === "ndarray/crosstab.ts" ? ["iter"] : [];
      const reached = [...read(path).matchAll(/^(?! \*).*from "(.+)";$/gm)]
        .map(([, specifier]) =>
          new URL(specifier, new URL(path, root)).href.slice(root.href.length)
            .split("/")[0]
        );
      const known: string[] = [folder, "internal", ...others, ...bridge];
      assertEquals(reached.filter((name) => !known.includes(name)), [], path);
    }
  }
});

Deno.test("code in the docs that does not run there is cut from an example", () => {
  const squeeze = (code: string) => code.replace(/[\s;]+/g, "");
  const examples = list("examples/").map((path) => squeeze(read(path)));
  const excerpts = pages.flatMap((
    page,
  ) => [...read(page).matchAll(/^```[jt]s ignore\n([^]*?)^```/gm)]);
  assert(excerpts.length > 0);
  for (const [, code] of excerpts) {
    assert(examples.some((example) => example.includes(squeeze(code))), code);
  }
});

Deno.test("links in the docs lead to files", () => {
  for (const page of pages) {
    for (
      const [, link] of read(page).matchAll(
        /\]\((?!https?:|#)([^)#\s]+)[^)\s]*\)/g,
      )
    ) {
      assert(Deno.statSync(new URL(link, new URL(page, root))), link);
    }
  }
});
