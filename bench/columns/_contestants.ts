// Those who answer db-benchmark's questions, each with the table loaded.
import { DuckDBInstance } from "@duckdb/node-api";
import * as aq from "arquero";
import { createRequire } from "node:module";
import * as sheaf from "../../mod.ts";
import { columnsFor, sqlFor, type Variant } from "./_data.ts";
import { ask, type Question, selectFor, type Table } from "./_questions.ts";

type Rows = Iterable<Record<string, unknown>>;

export interface Contestant {
  /** Whether it can answer. All can, by default. */
  takes?(question: Question): boolean;
  /** Makes a whole table of the answer. This is what is timed. */
  run(question: Question): unknown;
  /** The rows of the answer, in the order of their keys, some at a time. */
  rows(question: Question): AsyncIterable<Rows> | Iterable<Rows>;
  close?(): void;
}

/** As in db-benchmark, DuckDB keeps its answer in a table and sends nothing. */
const keeping = (question: Question): string =>
  `CREATE OR REPLACE TEMP TABLE answer AS ${selectFor(question)}`;

const sorting = (question: Question): string =>
  `${selectFor(question)} ORDER BY ${question.by}`;

const NO_EXTENSIONS = [
  "SET autoinstall_known_extensions = false",
  "SET autoload_known_extensions = false",
];

function withSheaf(length: number, variant: Variant): Contestant {
  const table = sheaf.columns(columnsFor(length, variant) as never) as Table;
  return {
    run: (question) => ask(table, question),
    rows: (question) => [ask(table, question, true) as Rows],
  };
}

async function withDuckDB(
  length: number,
  variant: Variant,
): Promise<Contestant> {
  const instance = await DuckDBInstance.create(":memory:");
  const connection = await instance.connect();
  for (const sql of [...NO_EXTENSIONS, ...sqlFor(length, variant)]) {
    await connection.run(sql);
  }
  await connection.run("SET threads = 1");
  return {
    run: (question) => connection.run(keeping(question)),
    async *rows(question) {
      // The client would read the values of an ENUM anew for each chunk.
      const asText = question.by.includes("id3")
        ? "REPLACE (id3::VARCHAR AS id3)"
        : "";
      const sql = `SELECT * ${asText} FROM (${sorting(question)})`;
      yield* (await connection.run(sql)).yieldRowObjectJs();
    },
    close(): void {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

async function withWasm(length: number, variant: Variant): Promise<Contestant> {
  const require = createRequire(import.meta.url);
  const dist = "@duckdb/duckdb-wasm/dist";
  const wasm = require(`${dist}/duckdb-node-blocking.cjs`);
  const bundle = (name: string): object => ({
    mainModule: require.resolve(`${dist}/duckdb-${name}.wasm`),
  });
  const database = await wasm.createDuckDB(
    { mvp: bundle("mvp"), eh: bundle("eh") },
    new wasm.VoidLogger(),
    wasm.NODE_RUNTIME,
  );
  await database.instantiate();
  const connection = database.connect();
  for (const sql of [...NO_EXTENSIONS, ...sqlFor(length, variant)]) {
    connection.query(sql);
  }
  return {
    run: (question) => connection.query(keeping(question)),
    rows(question) {
      connection.query("DROP TABLE IF EXISTS answer");
      return [sheaf.columns(connection.query(sorting(question))) as Rows];
    },
    close: () => connection.close(),
  };
}

/** Arquero has no dictionaries of its own, so it reads plain strings. */
function withArquero(length: number): Contestant {
  const table = aq.table(columnsFor(length, "plain strings"));
  const run = ({ by, arquero }: Question): aq.ColumnTable =>
    arquero!(table.groupby(by));
  return {
    takes: ({ arquero }) => arquero !== undefined,
    run,
    rows: (question) => [run(question).orderby(question.by).objects() as Rows],
  };
}

export const CONTESTANTS: Record<
  string,
  (length: number, variant: Variant) => Contestant | Promise<Contestant>
> = {
  "Sheaf": withSheaf,
  "DuckDB": withDuckDB,
  "DuckDB-Wasm": withWasm,
  "Arquero": withArquero,
};
