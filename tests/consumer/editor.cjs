// What an editor shows of the accumulators, by TypeScript's language service.
//   node editor.cjs <the folder of TypeScript>
const { deepStrictEqual, doesNotMatch, match, ok } = require("node:assert");
const { resolve } = require("node:path");
const process = require("node:process");
const sheaf = require("@sheaf/sheaf");
const ts = require(process.argv[2]);

const FILE = resolve("in_the_editor.mts");
const HEAD = `import * as s from "@sheaf/sheaf";
declare const rows: { city: string; n: number }[];
declare const batches: ReadableStream<typeof rows>;
`;
const UNCALLABLE = /: never, |=> (T|unknown)\b/;

/** The arguments of each accumulator, with a callback in every place for one. */
const VALUE = "(row) => row.n";
const ARGUMENTS = {
  approxMostCommon: `1, ${VALUE}`,
  approxQuantile: `0.5, ${VALUE}`,
  bottomK: `1, ${VALUE}`,
  correlation: `${VALUE}, ${VALUE}`,
  covariance: `${VALUE}, ${VALUE}`,
  filtered: `${VALUE}, s.count()`,
  grouped: `${VALUE}, s.count()`,
  mostCommon: `1, ${VALUE}`,
  quantile: `0.5, ${VALUE}`,
  regression: `${VALUE}, ${VALUE}`,
  topK: `1, ${VALUE}`,
  weightedMean: `${VALUE}, ${VALUE}`,
};

let text = "";
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (file) => file === FILE ? text : "",
  getScriptSnapshot: (file) =>
    ts.ScriptSnapshot.fromString(file === FILE ? text : ts.sys.readFile(file)),
});

/** Types `code` into the file, and gives the place of its `|`. */
function type(code) {
  text = HEAD + code.replace("|", "");
  return HEAD.length + code.indexOf("|");
}

function hover(code) {
  const info = service.getQuickInfoAtPosition(FILE, type(code));
  return [info.displayParts, info.documentation].map(ts.displayPartsToString);
}

function errors(code) {
  type(code);
  return service.getSemanticDiagnostics(FILE)
    .map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, "\n")
    );
}

function checkFirstSight(name) {
  const [signature, docs] = hover(`import { |${name} } from "@sheaf/sheaf";`);
  doesNotMatch(signature, UNCALLABLE);
  ok(docs.length > 20, `${name} has no docs on hover`);

  const at = type(`s.${name}(|);`);
  const { items, selectedItemIndex } = service.getSignatureHelpItems(FILE, at);
  for (
    const { parameters, documentation } of [items[0], items[selectedItemIndex]]
  ) {
    const shown = parameters.flatMap(({ displayParts }) => displayParts);
    doesNotMatch(ts.displayPartsToString(shown), /: never/, name);
    ok(documentation.length > 0, `${name} has no docs in signature help`);
  }

  const [error] = errors(`s.${name}(${ARGUMENTS[name] ? "{}, {}" : "{}"});`);
  doesNotMatch(error, UNCALLABLE);
}

function checkCallbacks(name) {
  const call = `s.|${name}(${ARGUMENTS[name] ?? VALUE})`;
  for (
    const code of [
      `s.aggregate(rows, "city", { field: ${call} });`,
      `batches.pipeThrough(new s.AggregateStream("city", ${call}, { batched: true }));`,
    ]
  ) {
    deepStrictEqual(errors(code), [], code);
    const [signature, docs] = hover(code);
    match(signature, /Callback<\{\s+city: string/);
    ok(docs.length > 20, `${name} has no docs where it is called`);
  }
}

/** Whether the export `name` makes an accumulator of some arguments. */
function isAccumulator(name) {
  return [["n"], [1], ["n", "n"], ["n", sheaf.count()]].some((args) => {
    try {
      return typeof sheaf[name](...args).merge === "function";
    } catch {
      return false;
    }
  });
}

const accumulators = Object.keys(sheaf).filter(isAccumulator);
deepStrictEqual(
  Object.keys(ARGUMENTS).filter((n) => !accumulators.includes(n)),
  [],
);
accumulators.forEach(checkCallbacks);
[...accumulators, "period"].forEach(checkFirstSight);

const [misspelt] = errors(`s.aggregate(rows, "city", { n: s.mean("m") });`);
match(misspelt, /Overload 1 of \d+, '\(name: "n"\)/);
