// One half of a db-benchmark question. As a thread, it answers for the second half.
import { parentPort, workerData } from "node:worker_threads";
import * as sheaf from "../../mod.ts";
import { QUESTIONS } from "../columns/_questions.ts";

type Row = Record<string, number>;
type Cells = Int32Array | Float64Array;
export type Column = Cells | { codes: Cells; values: string[] };
export type Subtotals = sheaf.Aggregator<Row, number, sheaf.Spec<Row>>;

/** `record`, with what `change` makes of each typed array in it. */
export function mapCells(
  record: Record<string, Column>,
  change: (cells: Cells) => Cells,
): Record<string, Column> {
  return Object.fromEntries(
    Object.entries(record).map(([name, column]) => [
      name,
      "codes" in column
        ? { ...column, codes: change(column.codes) }
        : change(column),
    ]),
  );
}

/** The answer to the question at `index`, for the rows of `record`. */
export function answer(
  record: Record<string, Column>,
  index: number,
): Subtotals {
  const { by: [key], spec } = QUESTIONS[index];
  const aggregator: Subtotals = new sheaf.Aggregator(key, spec);
  return aggregator.addAll(sheaf.columns(record as never));
}

parentPort?.on("message", (index: number) => {
  const bytes = answer(workerData, index).toBytes();
  parentPort!.postMessage(bytes, [bytes.buffer]);
});
parentPort?.postMessage("ready");
