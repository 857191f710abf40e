import { keysOf, recordPlan } from "../../internal/columns/query.ts";
import { IdReader } from "../../internal/keys/id_reader.ts";
import { tableFor } from "../../internal/keys/table_for.ts";
import type { KeyAt, Names } from "../../internal/names.ts";
import { read } from "../../internal/source/read.ts";
import type { ItemOf, Outcome, Source } from "../../internal/types.ts";
import { wrap } from "../columns/wrap.ts";
import type { KeyRecord, Rollup, SpecRecord } from "../rollup.ts";
import { isNumeric, NumericTable } from "./_numeric_table.ts";
import { PlainTable } from "./_table.ts";
import { framesFor, RUNNING, type RunningOptions } from "./frames.ts";

export type { RunningOptions };

const ACTION = "compute running results";

/** Groups by a record of selectors. */
export function running<
  S extends Source,
  const By extends KeyRecord<ItemOf<S, B>>,
  P extends SpecRecord<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  by: By,
  spec: P,
  options?: RunningOptions<ItemOf<S, B>, readonly unknown[], B>,
): Outcome<S, Rollup<unknown, P, ItemOf<S, B>>>;
/**
 * Running totals and moving averages, as SQL's window functions give. The result
 * has the fields of `spec` and a row for each item, in the source's order: the
 * result over that item's group, up to and including it. `by` may be `[]`.
 *
 * @example
 * ```ts
 * import { mean, running, sum } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const sales = [
 *   { shop: "north", total: 2 },
 *   { shop: "south", total: 9 },
 *   { shop: "north", total: 4 },
 * ];
 * const toDate = running(sales, "shop", { total: sum("total") });
 * assertEquals([...toDate.column("total")], [2, 9, 6]);
 *
 * const moving = running(sales, [], { mean: mean("total") }, { last: 2 });
 * assertEquals([...moving.column("mean")], [2, 5.5, 6.5]);
 * ```
 */
export function running<
  S extends Source,
  const N extends Names<ItemOf<S, B>>,
  P extends SpecRecord<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  by: N,
  spec: P,
  options?: RunningOptions<ItemOf<S, B>, Awaited<KeyAt<ItemOf<S, B>, N>>, B>,
): Outcome<S, Rollup<unknown, P, ItemOf<S, B>>>;
export function running(
  source: Source,
  by: unknown,
  spec: SpecRecord<unknown>,
  options?: unknown,
): unknown {
  return read(
    ACTION,
    RUNNING,
    source,
    options,
    (options: RunningOptions<unknown>) => {
      const [, key] = keysOf(ACTION, by, options.thisArg);
      const [plan, fields] = recordPlan(ACTION, spec);
      const frames = framesFor(ACTION, options);
      const keys = tableFor(key, options);
      const reader = new IdReader(keys);
      const table = isNumeric(plan)
        ? new NumericTable(plan, frames.slides)
        : new PlainTable(plan, frames.slides);
      let length = 0;
      return {
        key,
        selectors: [...frames.selectors, ...plan.selectors],
        add(block): void {
          const ids = reader.read(block);
          frames.read(block);
          table.add(block, ids, frames.advance(block, ids, keys.size));
          length += block.count;
        },
        result: () =>
          wrap(
            fields.map(([name, field]) => [name, [table.chunkOf(name, field)]]),
            length,
          ),
      };
    },
  );
}
