// The `where` option: a stage of the engine, before the keys.
import { isMissing } from "../kinds.ts";
import type { Block } from "./block.ts";
import { CELLS } from "./feed.ts";
import { conditionSelector, PredicateReader } from "./predicate.ts";
import type { Sink } from "./sink.ts";
import { Subset } from "./subset.ts";

const FIRST = /* @__PURE__ */ new Int32Array(1);

/**
 * Wraps `sink` to receive only the items that pass `where`, if that option is
 * set. `sink` is still called for a block in which no item passes.
 */
export function withWhere<T, R>(
  action: string,
  sink: Sink<T, R>,
  { where, thisArg }: { where?: unknown; thisArg?: unknown },
): Sink<T, R> {
  if (isMissing(where)) return sink;
  const selector = conditionSelector<T>(action, "where", where, thisArg);
  const { key, selectors = [] } = sink;
  const predicate = new PredicateReader(selector);
  predicate.guard([key, ...selectors]);
  let subset: Subset<T> | undefined;
  /**
   * An awaited key cuts a block short, and the remaining items then arrive
   * singly. This stack holds their predicate results, so that none is computed
   * twice.
   */
  const backlog: boolean[] = [];

  function add(block: Block<T>): void | Promise<void> {
    subset ??= new Subset(block.awaits);
    if (backlog.length > 0) {
      subset.select(block, FIRST, backlog.pop() ? 1 : 0);
    } else {
      const passed = predicate.select(block);
      subset.select(block, predicate.positions, passed);
    }
    const { count } = subset;
    const waiting = sink.add(subset);
    if (waiting) return waiting.then(() => finish(block, subset!, count));
    finish(block, subset, count);
  }

  function finish(block: Block<T>, subset: Subset<T>, passed: number): void {
    if (subset.pending) {
      const verdicts = new Array<boolean>(block.count).fill(false);
      for (let i = 0; i < passed; i++) verdicts[subset.positionAt(i)] = true;
      const rest = verdicts.slice(subset.positionAt(subset.count));
      backlog.push(...rest.reverse());
    }
    subset.cutParent();
    subset.close();
  }

  return {
    key,
    selectors: [selector, ...selectors],
    // Capped, because gathering a column reads every row that the block spans.
    blockSize: sink.blockSize && Math.min(sink.blockSize, CELLS),
    maxCountAt: sink.maxCountAt?.bind(sink),
    add,
    result: () => sink.result(),
  };
}
