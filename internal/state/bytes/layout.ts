// What the writer and the reader of bytes agree on. docs/stored-formats.md has
// the format in full.

/** A column is stored in pages of this many values, and the last may be shorter. */
export const PAGE = 4096;
/** How deep values may nest. The limit stops cycles and stack overflows. */
export const MAX_DEPTH = 500;

// The types of value. A page is MIXED if it has a type for each of its values.
export const MIXED = 0;
export const UNDEFINED = 1;
export const NULL = 2;
export const FALSE = 3;
export const TRUE = 4;
export const NUMBER = 5;
export const BIGINT = 6;
export const STRING = 7;
export const DATE = 8;
export const ARRAY = 9;
export const RECORD = 10;
export const MAP = 11;
export const SET = 12;
export const TYPED_ARRAY = 13;
