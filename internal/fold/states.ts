import { forecast } from "../keys/forecast.ts";
import type { Block } from "../source/block.ts";
import { Filter } from "../source/filter.ts";
import { Input } from "../source/input.ts";
import { readAlike, type Selector } from "../source/selector.ts";
import { Counter, Tally } from "./counter.ts";
import { CustomFold, runCustom } from "./custom.ts";
import {
  type Fields,
  type Fold,
  foldableDefinitionOf,
  type SpecFold,
} from "./definition.ts";
import type { Plan } from "./plan.ts";
import type { Accumulator } from "./types.ts";

/** What the folds of a spec share with those of the specs nested in it. */
export interface Shared<T> {
  inputs: Input<T>[];
  customs: CustomFold<T>[];
  /** The folds that have a `settle`. */
  unsettled: Fold<T>[];
  scopes?: Scope<T>[];
}

/**
 * What the specs under one predicate share. Their inputs hold only the items
 * that pass.
 */
interface Scope<T> {
  filter: Filter<T>;
  shared: Shared<T>;
}

/** The states of a spec, for groups that are numbered from 0. */
export class States<T> implements SpecFold<T> {
  /** How many groups there are. */
  size = 0;
  /**
   * Whether an add or a merge is under way, so that groups may be partly
   * updated.
   */
  isChanging = false;
  /** One for each accumulator. */
  readonly folds: Fold<T>[];
  readonly #accumulators: Accumulator<T, unknown>[];
  readonly #shared: Shared<T>;
  #tally: Tally | undefined;
  /** The free list of released ids. */
  readonly #free: number[] = [];

  /** `path` and `shared` are those of the spec in which this one is nested. */
  constructor(
    { names, accumulators }: Fields<T>,
    path: string[] = [],
    shared: Shared<T> = { inputs: [], customs: [], unsettled: [] },
  ) {
    this.#accumulators = accumulators;
    this.#shared = shared;
    this.folds = accumulators.map((accumulator, field) =>
      this.#foldFor(accumulator, names ? [...path, names[field]] : path)
    );
  }

  /**
   * Adds the items of `block` up to the first that is refused, and cuts the
   * block short there. Item `i` goes to the group `ids[i]`, which is below
   * `size`.
   */
  add(block: Block<T>, ids: Int32Array, size: number): void {
    this.isChanging = true;
    try {
      this.#add(block, ids, size);
    } finally {
      this.isChanging = false;
    }
  }

  #add(block: Block<T>, ids: Int32Array, size: number): void {
    const { customs, unsettled } = this.#shared;
    try {
      if (size > this.size) this.grow(size, forecast(block, size));
      this.read(block, ids);
    } catch (error) {
      block.fail(0, error);
    }
    if (customs.length > 0) runCustom(customs, block);
    this.write(block, ids);
    clearInputs(this.#shared);
    if (unsettled.length === 0 || !block.endsBatch) return;
    try {
      for (const fold of unsettled) fold.settle!();
    } catch (error) {
      block.failure ??= { error }; // The items are already added, so `count` stays.
    }
  }

  grow(size: number, expected: number = size): void {
    if (size <= this.size) return;
    for (const fold of this.folds) fold.grow(size, expected);
    this.#tally?.grow(size, expected);
    this.size = size;
  }

  read(block: Block<T>, ids: Int32Array): void {
    const folds = this.folds;
    for (let n = 0; n < folds.length; n++) folds[n].read(block, ids);
  }

  write(block: Block<T>, ids: Int32Array): void {
    this.#tally?.add(ids, block.count);
    const folds = this.folds;
    for (let n = 0; n < folds.length; n++) folds[n].write(block, ids);
  }

  get(id: number): unknown[] {
    return this.folds.map((fold) => fold.get(id));
  }

  set(id: number, states: unknown[]): void {
    this.folds.forEach((fold, field) => fold.set(id, states[field]));
  }

  /** Resets a group to the empty states. */
  empty(id: number): void {
    this.set(id, this.#accumulators.map((accumulator) => accumulator.create()));
  }

  allocate(): number {
    if (this.#free.length > 0) return this.#free.pop()!;
    this.grow(this.size + 1);
    return this.size - 1;
  }

  release(id: number): void {
    this.empty(id);
    this.#free.push(id);
  }

  /** The result of one accumulator for one group. */
  result(field: number, id: number): unknown {
    const fold = this.folds[field];
    if (fold.result) return fold.result(id);
    return this.#accumulators[field].result(fold.get(id));
  }

  #foldFor(accumulator: Accumulator<T, unknown>, path: string[]): Fold<T> {
    const shared = this.#shared;
    const definition = foldableDefinitionOf(accumulator);
    if (!definition) {
      const custom = new CustomFold(accumulator);
      shared.customs.push(custom);
      return custom;
    }
    const field = path.length > 0 ? ` in the field "${path.join(".")}"` : "";
    const fold = definition.fold({
      label: definition.name + field,
      input: (selector) => inputFor(selector, shared.inputs),
      counter: () => new Counter(this.#tally ??= new Tally()),
      nest: () => new States(definition.nested!, path, shared),
      nestUnder(predicate) {
        const scope = scopeFor(predicate, shared);
        return [
          scope.filter,
          new States(definition.nested!, path, scope.shared),
        ];
      },
    });
    if (accumulator.result !== definition.result) fold.result = undefined;
    if (fold.settle) shared.unsettled.push(fold);
    return fold;
  }
}

/** The result of the group `id`, which is then released. */
export function takeResult<T, R>(
  plan: Plan<T, R>,
  states: States<T>,
  id: number,
): R {
  const result = plan.assemble((field) => states.result(field, id));
  states.release(id);
  return result;
}

function inputFor<T>(selector: Selector<T>, inputs: Input<T>[]): Input<T> {
  const known = inputs.find((input) => readAlike(input.selector, selector));
  if (known) return known;
  const input = new Input(selector);
  inputs.push(input);
  return input;
}

function scopeFor<T>(predicate: Selector<T>, outer: Shared<T>): Scope<T> {
  const scopes = outer.scopes ??= [];
  const known = scopes.find(({ filter }) =>
    readAlike(filter.selector, predicate)
  );
  if (known) return known;
  const scope = {
    filter: new Filter(predicate),
    shared: { ...outer, inputs: [], scopes: undefined },
  };
  scopes.push(scope);
  return scope;
}

/** Releases the values of the block that has been written. */
function clearInputs<T>({ inputs, scopes }: Shared<T>): void {
  for (let n = 0; n < inputs.length; n++) inputs[n].clear();
  if (!scopes) return;
  for (const { filter, shared } of scopes) {
    filter.clear();
    clearInputs(shared);
  }
}
