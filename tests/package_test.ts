import { assert, assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };
import { linksIn } from "../scripts/_markdown.ts";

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

const imports = new Map(
  ["array/", "internal/", "iter/", "ndarray/", "stream/"].flatMap(list).map((
    path,
  ) => [
    path,
    [...read(path).matchAll(/^(?! \*).*from "(.+)";$/gm)].map(([, specifier]) =>
      new URL(specifier, new URL(path, root)).href.slice(root.href.length)
    ),
  ]),
);
const folderOf = (path: string) => path.replace(/[^/]*$/, "");

Deno.test("imports run one way between folders", () => {
  // A folder may import those before it, and the folders inside its own.
  const order = [
    "internal/",
    "internal/time/",
    "internal/wasm/",
    ...["source", "keys", "derive", "fold", "state", "columns"].map((stage) =>
      `internal/${stage}/`
    ),
    "iter/",
    "stream/",
    "array/",
    "ndarray/",
  ];
  const rankOf = (path: string) =>
    order.findLastIndex((folder) => path.startsWith(folder));
  for (const [path, reached] of imports) {
    const isBridge = /^ndarray\/(crosstab|pivot\/|reduce|reduction\/)/.test(
      path,
    );
    const isBarred = (other: string) =>
      rankOf(other) < 0 || rankOf(other) > rankOf(path) ||
      /^(nd)?array/.test(path) && !isBridge &&
        /^(iter|stream|internal\/\w+)\//.test(other);
    assertEquals(reached.filter(isBarred), [], path);
  }
});

Deno.test("no file imports itself, however indirectly", () => {
  const done = new Set<string>();
  function visit(path: string, trail: string[]) {
    assert(!trail.includes(path), [...trail, path].join(" -> "));
    if (done.has(path)) return;
    for (const next of imports.get(path)!) visit(next, [...trail, path]);
    done.add(path);
  }
  for (const path of imports.keys()) visit(path, []);
});

Deno.test("a private file is imported only from within its folder", () => {
  for (const [path, reached] of imports) {
    const isForeign = (other: string) =>
      other.includes("/_") && !path.startsWith(folderOf(other));
    assertEquals(reached.filter(isForeign), [], path);
  }
});

Deno.test("the library uses nothing for which dnt would change a global", () => {
  const polyfilled =
    /Object\.hasOwn\(|\.(findLast\w*|replaceAll|fromAsync|withResolvers)\(/;
  for (const path of imports.keys()) {
    const code = read(path).replace(/\/\*\*[^]*?\*\//g, "");
    assertEquals(code.match(polyfilled)?.[0], undefined, path);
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
    for (const link of linksIn(read(page))) {
      assert(Deno.statSync(new URL(link, new URL(page, root))), link);
    }
  }
});
