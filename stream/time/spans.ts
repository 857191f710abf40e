// Ranges of windows, so that data common to many windows is stored once.
import type { From, SortedList } from "./sorted_list.ts";

/** The windows from `first` to `last`. */
export interface Span {
  first: number;
  last: number;
}

/** How {@linkcode cover} makes spans. */
export interface SpanMaker<S> {
  /** A span for windows that had none. It may end before `last`. */
  create(first: number, last: number): S;
  /** A copy of `span` for its windows from `first` on. */
  copy(span: S, first: number): S;
}

/** A predicate for the spans that include window `n` or a later one. */
export function reaches(n: number): From<Span> {
  return ({ last }) => last >= n;
}

/** A predicate for the spans that start after window `n`. */
export function startsAfter(n: number): From<Span> {
  return ({ first }) => first > n;
}

/**
 * The spans of `list` that make up exactly the windows from `first` to `last`.
 * It fills the gaps there, and splits a span that crosses either edge.
 */
export function cover<S extends Span>(
  list: SortedList<S>,
  first: number,
  last: number,
  maker: SpanMaker<S>,
): S[] {
  function split(span: S, n: number): S {
    const rest = maker.copy(span, n);
    span.last = n - 1;
    list.insert(rest, reaches(n));
    return rest;
  }

  const spans: S[] = [];
  let n = first;
  function fillUpTo(end: number): void {
    while (n <= end) {
      const span = maker.create(n, end);
      list.insert(span, reaches(n));
      spans.push(span);
      n = span.last + 1;
    }
  }

  if (first > last) return spans;
  for (const found of list.between(reaches(first), startsAfter(last))) {
    fillUpTo(found.first - 1);
    const span = found.first < n ? split(found, n) : found;
    if (span.last > last) split(span, last + 1);
    spans.push(span);
    n = span.last + 1;
  }
  fillUpTo(last);
  return spans;
}

/** The union of `spans`, as the fewest spans, in ascending order. */
export function union(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const { first, last } of [...spans].sort((a, b) => a.first - b.first)) {
    const previous = joined.at(-1);
    if (!previous || first > previous.last + 1) joined.push({ first, last });
    else previous.last = Math.max(previous.last, last);
  }
  return joined;
}
