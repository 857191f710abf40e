import type { Renumber } from "../../internal/keys/live_keys.ts";
import { SortedList } from "./sorted_list.ts";

/** The open partials or sessions of one key, in order of time. */
export class Series<E> extends SortedList<E> {
  /** The id of its key. */
  id = 0;
}

/** The series of each key that has one. */
export class SeriesByKey<S extends Series<unknown>> {
  readonly #create: () => S;
  #byId: (S | undefined)[] = [];

  constructor(create: () => S) {
    this.#create = create;
  }

  get(id: number): S | undefined {
    return id < this.#byId.length ? this.#byId[id] : undefined;
  }

  /** The series of a key, which is made if there is none. */
  open(id: number): S {
    return this.get(id) ?? this.#put(id, this.#create());
  }

  /**
   * Removes the first entry of `series`, and drops the series if it is then
   * empty.
   */
  shift(series: S): void {
    series.shift();
    if (series.first === undefined) this.#byId[series.id] = undefined;
  }

  renumber(idFor: Renumber): void {
    const old = this.#byId;
    this.#byId = [];
    for (const series of old) {
      if (series) this.#put(idFor(series.id), series);
    }
  }

  #put(id: number, series: S): S {
    const byId = this.#byId;
    while (byId.length <= id) byId.push(undefined); // V8 is slower with holes.
    series.id = id;
    byId[id] = series;
    return series;
  }
}
