import type { Selector } from "../source/selector.ts";
import type { KeyOptions } from "../types.ts";
import { KeyTable } from "./key_table.ts";
import type { Keys } from "./table.ts";
import { TupleTable } from "./tuple_table.ts";

/** An empty table of the kind that suits what `key` gives. */
export function tableFor<T, K>(
  { parts }: Selector<T>,
  options: KeyOptions<K>,
): Keys<K> {
  if (!parts || options.normalizeKey !== undefined) {
    return new KeyTable(options);
  }
  return new TupleTable(parts.length, options.maxGroups) as Keys<
    unknown
  > as Keys<K>;
}
