// DuckDB, for the scripts that record its answers. It needs the packages of bench/.
import { createRequire } from "node:module";
import { ROOT } from "./_run.ts";

/** The folder of the real files. */
export const DATA = `${ROOT}node_modules/vega-datasets/data`;

const duckdb = createRequire(`${ROOT}bench/`)("@duckdb/node-api");
const instance = await duckdb.DuckDBInstance.create(":memory:", {
  autoinstall_known_extensions: "false",
  autoload_known_extensions: "false",
  threads: "1",
});
const connection = await instance.connect();

/** Runs a statement. */
export async function execute(sql: string): Promise<void> {
  await connection.run(sql);
}

/** The rows of a query, as JSON has them. */
export async function ask(sql: string): Promise<unknown[]> {
  const reader = await connection.runAndReadAll(
    `SELECT to_json(answer)::VARCHAR FROM (${sql}) AS answer`,
  );
  return reader.getRows().map(([json]: string[]) => JSON.parse(json));
}

/** Writes a file of tests/fixtures/, whose first line says what made it. */
export async function writeFixture(
  name: string,
  generatedBy: string,
  answers: unknown[],
): Promise<void> {
  const lines = [{ generatedBy, duckdb: duckdb.version() }, ...answers];
  await Deno.writeTextFile(
    `${ROOT}tests/fixtures/${name}`,
    lines.map((line) => `${JSON.stringify(line)}\n`).join(""),
  );
}
