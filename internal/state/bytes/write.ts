// Writes any plain data as columns: values of one type lie together, and so do
// the fields of records and the elements of lists.
import { refuse } from "../../checks.ts";
import { kindOf, type Typed } from "../../kinds.ts";
import { type Page, Records } from "../pages.ts";
import { plainKindOf } from "../plain.ts";
import type { ByteWriter } from "./frame.ts";
import {
  ARRAY,
  BIGINT,
  DATE,
  FALSE,
  MAP,
  MAX_DEPTH,
  MIXED,
  NULL,
  NUMBER,
  PAGE,
  RECORD,
  SET,
  STRING,
  TRUE,
  TYPED_ARRAY,
  UNDEFINED,
} from "./layout.ts";

type Row = Record<string, unknown>;

/** The records of a page that have these fields, in this order. */
interface Shape {
  id: number;
  names: string[];
  records: Row[];
}

const ACTION = "encode a state";

const OBJECT_TYPES = {
  Object: RECORD,
  Array: ARRAY,
  Date: DATE,
  Map: MAP,
  Set: SET,
  Typed: TYPED_ARRAY,
};

/** Writes the values of all `lists` as one column. Its length is not written. */
export function writeColumn(
  out: ByteWriter,
  lists: ArrayLike<unknown>[],
  depth: number = 0,
): void {
  let page: unknown[] = [];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (page.push(list[i]) < PAGE) continue;
      writePage(out, page, depth);
      page = [];
    }
  }
  if (page.length > 0) writePage(out, page, depth);
}

/** Writes from one to `PAGE` values. */
export function writePage(out: ByteWriter, page: Page, depth = 0): void {
  if (depth > MAX_DEPTH) {
    throw new TypeError(
      `Cannot ${ACTION}: a value must not contain itself, or nest more than ` +
        `${MAX_DEPTH} deep`,
    );
  }
  if (page instanceof Records) {
    out.byte(RECORD);
    out.numbers(new Uint8Array(page.length));
    const { columns } = page;
    return writeFields(out, Object.keys(columns), (it) => columns[it], depth);
  }
  if (page instanceof Float64Array) {
    out.byte(NUMBER);
    return out.numbers(page);
  }
  const values = page as unknown[];
  const types = new Uint8Array(values.length);
  let present = 0;
  for (let i = 0; i < values.length; i++) {
    types[i] = typeOf(values[i]);
    present |= 1 << types[i];
  }
  // A page of null, undefined or booleans is always written as MIXED, so that
  // each value takes a byte.
  if (present === 1 << types[0] && types[0] >= NUMBER) {
    out.byte(types[0]);
    return writeContents(out, types[0], values, depth);
  }
  out.byte(MIXED);
  out.numbers(types);
  for (let type = NUMBER; type <= TYPED_ARRAY; type++) {
    if (!(present & 1 << type)) continue;
    writeContents(out, type, values.filter((_, i) => types[i] === type), depth);
  }
}

function typeOf(value: unknown): number {
  if (typeof value === "number") return NUMBER;
  if (typeof value === "string") return STRING;
  if (value === undefined) return UNDEFINED;
  if (value === null) return NULL;
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (typeof value === "bigint") return BIGINT;
  const kind = typeof value === "object" ? plainKindOf(value) : undefined;
  if (!kind) refuse(ACTION, "expected plain data", value);
  return OBJECT_TYPES[kind];
}

/** Writes values that are all of one `type`. */
function writeContents(
  out: ByteWriter,
  type: number,
  values: unknown[],
  depth: number,
): void {
  switch (type) {
    case NUMBER:
      return out.numbers(values as number[]);
    case DATE:
      return out.numbers((values as Date[]).map((date) => date.getTime()));
    case BIGINT:
      return writePage(out, (values as bigint[]).map(numberOrHex), depth + 1);
    case STRING:
      return writeStrings(out, values as string[]);
    case RECORD:
      return writeRecords(out, values as Row[], depth);
    case ARRAY:
      return writeLists(out, values as unknown[][], depth);
    case SET:
      return writeLists(out, listsOf(values, "keys"), depth);
    case MAP:
      writeLists(out, listsOf(values, "keys"), depth);
      return writeColumn(out, listsOf(values, "values"), depth + 1);
    case TYPED_ARRAY:
      writeStrings(out, values.map(kindOf));
      return writeLists(out, values as Typed[], depth);
  }
}

function numberOrHex(value: bigint): number | string {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value.toString(16);
}

function listsOf(maps: unknown[], part: "keys" | "values"): unknown[][] {
  return (maps as Map<unknown, unknown>[]).map((map) => [...map[part]()]);
}

function writeLists(
  out: ByteWriter,
  lists: ArrayLike<unknown>[],
  depth: number,
): void {
  out.numbers(lists.map((list) => list.length));
  writeColumn(out, lists, depth + 1);
}

/** Writes UTF-16 code units, since UTF-8 cannot encode a lone surrogate. */
function writeStrings(out: ByteWriter, strings: string[]): void {
  const lengths = strings.map((string) => string.length);
  out.numbers(lengths);
  const total = lengths.reduce((sum, length) => sum + length);
  const units = new Uint16Array(Math.min(total, PAGE));
  let used = 0;
  for (const string of strings) {
    for (let i = 0; i < string.length; i++) {
      units[used++] = string.charCodeAt(i);
      if (used < PAGE) continue;
      out.numbers(units);
      used = 0;
    }
  }
  if (used > 0) out.numbers(units.subarray(0, used));
}

function writeRecords(out: ByteWriter, records: Row[], depth: number): void {
  const shapes = new Map<string, Shape>();
  let shape: Shape | undefined;
  out.numbers(records.map((record) => {
    const names = Object.keys(record);
    if (!shape || !isSameList(names, shape.names)) {
      const text = JSON.stringify(names);
      shape = shapes.get(text) ?? { id: shapes.size, names, records: [] };
      shapes.set(text, shape);
    }
    shape.records.push(record);
    return shape.id;
  }));
  for (const { names, records } of shapes.values()) {
    writeFields(out, names, (name) => records.map((it) => it[name]), depth);
  }
}

function isSameList(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((name, i) => name === b[i]);
}

function writeFields(
  out: ByteWriter,
  names: string[],
  columnOf: (name: string) => ArrayLike<unknown>,
  depth: number,
): void {
  writeLists(out, [names], depth);
  for (const name of names) writePage(out, columnOf(name), depth + 1);
}
