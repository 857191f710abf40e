// The rows that the docs show, out of all that the suites measure.

/** A row of a suite, and what the docs call it. */
export type Pick = [
  label: string,
  suite: string,
  /** The first row whose work starts with this is taken. */
  work: string,
  /** Its rival, if the work has rows against several. */
  rival?: string,
];

const MEAN = "dictionaries: geometric mean";
const question = (n: number, label: string): Pick => [
  label,
  "columns",
  `dictionaries: q${n},`,
];

const reduce = (statistic: string, axis: number, dtype: string): string =>
  `reduce, ${statistic} along axis ${axis}, 2000x2000 ${dtype}`;

/** The bars of docs/speed.svg. */
export const CHART: Pick[] = [
  question(1, "sum, 100 groups"),
  question(2, "sum, 10,000 pairs"),
  question(3, "sum and mean, 100,000 groups"),
  question(4, "three means, 100 groups"),
  question(5, "three sums, 100,000 groups"),
  question(6, "median and stdev, 10,000 pairs"),
  question(7, "max and min, 100,000 groups"),
  question(8, "largest two, 100,000 groups"),
  question(9, "correlation, 10,000 pairs"),
  question(10, "sum and count, 10,000,000 groups"),
  ["all ten, geometric mean", "columns", MEAN],
];

/** The tables of docs/performance.md, by the name of their marks. */
export const TABLES: Record<string, Pick[]> = {
  columns: [
    ["The ten questions", "columns", MEAN],
    ["Their first three runs", "columns", "first runs: geometric mean"],
    ["The ten questions", "columns", "beside DuckDB-Wasm: geometric mean"],
    [
      "The first nine, on 1,000,000 rows",
      "columns",
      "beside Arquero: geometric mean",
    ],
    question(1, "Only a sum, in 100 groups"),
    ["The same, with no WebAssembly", "columns", "no WebAssembly: q1,"],
    question(6, "Median and stdev, in 10,000 groups"),
    question(10, "Six keys, a group for each row"),
    ["The ten, with 5% nulls", "columns", "5% nulls: geometric mean"],
    ["The ten, with plain strings", "columns", "plain strings: geometric mean"],
    ["Only a sum, on two threads each", "threads", "two threads: q1,"],
    ["A histogram of 60 bins", "statistics", "histogram", "d3.bin"],
  ],
  queries: [
    [
      "Q1: a filter, two derived values, eight statistics",
      "queries",
      "Q1 as it is",
    ],
    ["The same, with 5% nulls", "queries", "Q1 with 5% nulls"],
    ["The same, with callbacks on whole rows", "queries", "Q1 beside Arquero"],
    ["Q6: a filter on three columns that keeps 2%", "queries", "Q6 as it is"],
    ["The same", "queries", "Q6 beside Arquero"],
    ["`filter`, keeping half of 1,000,000 rows", "queries", "table: filter"],
    ["`orderBy` a number", "queries", "table: orderBy a number"],
    ["`with` a derived column", "queries", "table: with"],
    [
      "`running` mean and max of the last 100",
      "reports",
      "running mean and max of the last 100, beside DuckDB",
    ],
    [
      "The same",
      "reports",
      "running mean and max of the last 100, beside Arquero",
    ],
  ],
  rows: [
    ["`groupBy`, 100 strings", "grouping", "groupBy, 100 string"],
    ["`groupBy`, 100,000 strings", "grouping", "groupBy, 100,000 string"],
    ["`groupBy`, 1,000 integers", "grouping", "groupBy, 1,000 integer"],
    ["`groupBy`, 10,000 arrays of 10", "grouping", "groupBy, arrays of 10"],
    ["`countBy`, 100 strings", "grouping", "countBy, 100 string"],
    ["`countByMap`, 100,000 pairs", "grouping", "countByMap, 100,000 tuple"],
    ["`partition`", "grouping", "partition, half"],
    ["`aggregate`: count, mean, max", "grouping", "aggregate,", "d3-array"],
    ["The same", "grouping", "aggregate,", "a loop"],
  ],
  streams: [
    ["`npm start`: 3,000,000 flights", "flights", "the main example"],
    ["100,000 items, one a chunk", "grouping", "AggregateStream, an item"],
    ["1,000,000 events in windows", "windows", "tumbling windows, 1,000 "],
    [
      "`RecentAggregator.add`, 20,000 items",
      "services",
      "RecentAggregator.add",
    ],
  ],
  arrays: [
    ["Fill a block", "ndarray", "block fill, 2000x2000 float64"],
    ["Assign a transpose", "ndarray", "transposed assign, 2000x2000 float64"],
    ["`fillSlice` at 4x4, 10,000 times", "ndarray", "fillSlice, 4x4 float64"],
    ["Sum each row", "ndarray_reduce", reduce("sum", 1, "float64")],
    ["The same", "ndarray_reduce", reduce("sum", 1, "float64"), "NumPy"],
    ["Sum each column", "ndarray_reduce", reduce("sum", 0, "float64")],
    [
      "The largest of each row",
      "ndarray_reduce",
      reduce("max", 1, "float64"),
      "NumPy",
    ],
    [
      "Sum each row of `uint8`",
      "ndarray_reduce",
      reduce("sum", 1, "uint8"),
      "NumPy",
    ],
  ],
};
