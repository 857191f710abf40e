// Collects the items of a source into arrays, for the `groupBy` family.
import { refuse } from "../checks.ts";
import { IdReader } from "../keys/id_reader.ts";
import type { Table } from "../keys/table.ts";
import type { Block } from "../source/block.ts";
import type { Selector } from "../source/selector.ts";
import type { Sink } from "../source/sink.ts";
import type { Returns } from "../types.ts";

/** What a group holds for an item, by the `returns` option. */
export function member(
  returns: Returns,
  item: unknown,
  index: number,
): unknown {
  if (returns === "values") return item;
  return returns === "*" ? [index, item] : index;
}

/** The `returns` option, checked. */
export function checkReturns(returns: Returns = "values"): Returns {
  if (!["values", "indices", "*"].includes(returns)) {
    refuse("group", 'returns must be "values", "indices" or "*"', returns);
  }
  return returns;
}

/** A sink that keeps an array of members for each key of `table`. */
export function memberSink<T, K, R>(
  key: Selector<T>,
  table: Table<K>,
  option: Returns | undefined,
  finish: (groupAt: (id: number) => unknown[]) => R,
): Sink<T, R> {
  const returns = checkReturns(option);
  const reader = new IdReader(table);
  let groups: unknown[][] = [];
  return {
    key,
    blockSize: Infinity, // So that one array is one block.
    add(block): void {
      const ids = reader.read(block);
      if (returns !== "indices") block.makeRows();
      if (block.failure) return;
      if (block.index === 0 && !block.offsets) {
        groups = scatter(block, ids, table.size, returns);
      } else append(groups, block, ids, returns);
    },
    result: () => finish((id) => groups[id]),
  };
}

// Fast because each group is made once, at its final size.
function scatter<T>(
  { items, offset, count }: Block<T>,
  ids: Int32Array,
  size: number,
  returns: Returns,
): unknown[][] {
  const remaining = new Int32Array(size);
  for (let i = 0; i < count; i++) remaining[ids[i]]++;
  // V8 would pretenure `new Array` in the old generation, where it is slower to
  // fill.
  const groups = Array.from(remaining, (length) => Array.call(null, length));
  for (let i = count - 1; i >= 0; i--) {
    const id = ids[i];
    remaining[id]--;
    groups[id][remaining[id]] = member(returns, items[offset + i], i);
  }
  return groups;
}

function append<T>(
  groups: unknown[][],
  block: Block<T>,
  ids: Int32Array,
  returns: Returns,
): void {
  const { items, offset, index, count } = block;
  for (let i = 0; i < count; i++) {
    const group = groups[ids[i]] ??= [];
    const at = block.offsetAt(i);
    group.push(member(returns, items[offset + at], index + at));
  }
}
