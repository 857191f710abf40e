// The selector that `derive` makes.
import { refuse } from "../checks.ts";
import { copyKey } from "../keys/copy.ts";
import { isMissing } from "../kinds.ts";
import { ignore, isThenable } from "../promises.ts";
import type { Block } from "../source/block.ts";
import { readRows } from "../source/input.ts";
import type { Derivation, Selector } from "../source/selector.ts";
import { propertyOf } from "../source/property.ts";
import { ColumnCalls } from "./column_calls.ts";
import type { Formula } from "./formula.ts";
import { Memo } from "./memo.ts";

/** The selector of what `formula` gives for each item. */
export function derivedSelector<T>(formula: Formula): Selector<T> {
  const { names, fn, keepMissing } = formula;

  function apply(values: unknown[]): unknown {
    return !keepMissing && values.some(isMissing) ? null : fn(...values);
  }

  function call(item: T, index: number | undefined): unknown {
    return apply(names.map((name) => propertyOf("read", item, name, index)));
  }

  /**
   * Rejects a promise. Only the source's own key is awaited, and it skips this
   * check.
   */
  function accept(value: unknown, index: number, asKeys: boolean): unknown {
    if (isThenable(value)) {
      value.then(ignore, ignore);
      const action = `derive from ${JSON.stringify(names)} for item ${index}`;
      refuse(action, "only a key may be a promise", value);
    }
    // `fn` may reuse a tuple or a Date for the next item.
    return asKeys && typeof value === "object" ? copyKey(value) : value;
  }

  function newMemo(): Memo<T> {
    const calls = new ColumnCalls<T>(formula);
    return new Memo((block, vector, asKeys) => {
      const check = (value: unknown, index: number): unknown =>
        accept(value, index, asKeys);
      if (block.table) return calls.compute(block, vector, check);
      readRows(block, (item, index) => check(call(item, index), index), vector);
    });
  }

  const derivation: Derivation = {
    names,
    apply,
    read: (block: Block<T>, asKeys) =>
      block.root.cache(derivation, newMemo).read(block, asKeys),
  };
  return { call, derivation };
}
