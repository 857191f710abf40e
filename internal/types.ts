/**
 * A chunk of a `batched` source: an array, a typed array or `Columns`.
 * @internal
 */
export type Batch<T> = ArrayLike<T> | Iterable<T> & { readonly length: number };

/** A source that is read at once: an array, an array-like or an iterable. */
export type SyncSource<T = unknown> = ArrayLike<T> | Iterable<T>;

/** A source that is awaited. Reading one gives a `Promise` of the result. */
export type AsyncSource<T = unknown> = AsyncIterable<T> | ReadableStream<T>;

/** Anything that Sheaf can read items from. */
export type Source<T = unknown> = SyncSource<T> | AsyncSource<T>;

/**
 * An async source by its shape. Where no lib declares `ReadableStream`, that
 * name matches everything, and would make arrays async too.
 * @internal
 */
export type AsyncShape = AsyncIterable<unknown> | { getReader: unknown };

/**
 * Whether `S` has no type, like parsed JSON. Such a source counts as sync.
 * @internal
 */
export type IsUntyped<S> = 0 extends 1 & S ? true : false;

/**
 * What the source `S` yields.
 * @internal
 */
export type ChunkOf<S> = IsUntyped<S> extends true ? S
  : S extends AsyncIterable<infer T> ? T
  : S extends Iterable<infer T> ? T
  : S extends ArrayLike<infer T> ? T
  : S extends ReadableStream<infer T> ? T
  : never;

/**
 * The items in a chunk `C`, where `B` is the `batched` option.
 * @internal
 */
export type Unbatched<C, B> = true extends B
  ? C extends ArrayLike<infer T> ? T : C extends Iterable<infer T> ? T : unknown
  : C;

/** The items of the source `S`, where `B` is the `batched` option. */
export type ItemOf<S, B = false> = Unbatched<ChunkOf<S>, B>;

/** `R` for a sync source `S`, and a `Promise` of it for an async one. */
export type Outcome<S, R> = IsUntyped<S> extends true ? R
  : S extends AsyncShape ? Promise<R>
  : R;

/** A function that is given each item and its position in the source. */
export type Callback<T, R> = (item: T, index: number) => R;

/**
 * A type guard that is given each item and its position in the source.
 * @internal
 */
export type Guard<T, U extends T> = (item: T, index: number) => item is U;

/** What a group holds: items, their indices, or `[index, item]` pairs. */
export type Returns = "values" | "indices" | "*";

/**
 * A member of a group of `T`, where `R` is the `returns` option.
 * @internal
 */
export type Member<T, R> = R extends "indices" ? number
  : R extends "*" ? [index: number, item: T]
  : T;

/** How a source is read. */
export interface SourceOptions<B extends boolean = boolean> {
  /** The `this` of the key or predicate callback. */
  thisArg?: unknown;
  /** Stops the work, closes the source, and fails with the signal's reason. */
  signal?: AbortSignal;
  /** Each chunk of the source is an array of items or `Columns`. `index` counts items. */
  batched?: B;
}

/** How a source is read into groups. */
export interface GroupOptions<B extends boolean = boolean>
  extends SourceOptions<B> {
  /** More groups than this throw a `RangeError`. The default is 5,000,000. */
  maxGroups?: number;
}

/** How a source is read into groups whose keys keep their type. */
export interface KeyOptions<K, B extends boolean = boolean>
  extends GroupOptions<B> {
  /** Keys that give the same value share a group, under the first one seen. */
  normalizeKey?: (key: K) => unknown;
}

/** What goes into each group. */
export interface ReturnsOption<R extends Returns = Returns> {
  /** `"values"` (the default), `"indices"`, or `"*"` for `[index, item]`. */
  returns?: R;
}

/**
 * A key that can name a property.
 * @internal
 */
export type Nameable = PropertyKey | boolean | bigint | null | undefined;

/**
 * What a callback may give as a property name. An async source awaits it.
 * @internal
 */
export type NameFor<S> =
  | Nameable
  | (S extends AsyncShape ? PromiseLike<Nameable> : never);

/**
 * The property that the key `K` names.
 * @internal
 */
export type Name<K> = K extends PropertyKey ? K
  : K extends boolean | bigint | null | undefined ? `${K}`
  : string;

/** An object with a `V` for each key `K` that occurred. */
export type Groups<K, V> = { [P in Name<K>]?: V };

/** A row of a frequency table. `fraction` is the share of all the items. */
export type Frequency<K> = [value: K, count: number, fraction: number];
