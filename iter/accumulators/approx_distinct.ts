// HyperLogLog (Flajolet, Fusy, Gandouet and Meunier, 2007), with a sparse form
// for small counts and Ertl's estimator (2017), which needs no bias tables.
import type { Fold } from "../../internal/fold/definition.ts";
import type { Accumulator, InferLast } from "../../internal/fold/types.ts";
import { keySelector } from "../../internal/keys/key_selector.ts";
import { isMissing } from "../../internal/kinds.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
  Names,
} from "../../internal/names.ts";
import { firstAfter } from "../../internal/search.ts";
import { itself, mapSelector } from "../../internal/source/selector.ts";
import { NUMBER, type Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { checkNoSettings, define } from "./_define.ts";
import { hashKey } from "./distinct/hash.ts";
import { refuseKind } from "./_kinds.ts";
import { objectFold } from "./folds/object_fold.ts";
import { unrounder } from "./distinct/unrounded.ts";

/**
 * A value is reduced to a mark: 24 bits of its hash, of which the first 14
 * choose a register, then 6 bits for a rank, the length of a run of zeros.
 */
interface Sketch {
  /** The distinct marks in ascending order, until there are too many. */
  marks: number[];
  /** From then on, the highest rank seen in each register. */
  registers: Uint8Array | undefined;
}

const NAME = "approxDistinct";
const REGISTERS = 1 << 14;
const MAX_MARKS = 1024;

/**
 * Estimates how many distinct values there are, with a standard error of about
 * 0.8%, in at most 16 KiB. Values compare as keys do, but one that compares
 * only by identity is a `TypeError`. It skips `null` and `undefined`.
 *
 * @example
 * ```ts
 * import { approxDistinct, summarize } from "@sheaf/sheaf/iter";
 * import { assertAlmostEquals } from "@std/assert";
 *
 * const visits = Array.from({ length: 50_000 }, (_, i) => `user ${i % 20_000}`);
 * assertAlmostEquals(summarize(visits, approxDistinct()), 20_000, 500);
 * ```
 */
export function approxDistinct<T, N extends NameOf<T>>(
  names: N | readonly N[] | Hint<T, N>,
): Accumulator<Having<T, N>, number>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function approxDistinct<T>(...args: InferLast): () => T;
/** Estimates how many items differ, or how many values of a callback do. */
export function approxDistinct<T = unknown>(
  value?: CallbackOrName<Callback<T, unknown>, Names<T>>,
): Accumulator<T, number>;
export function approxDistinct<T>(
  value: unknown = itself,
  extra?: unknown,
): unknown {
  checkNoSettings("approxDistinct", extra);
  const given = keySelector<T>(`make ${NAME}`, value);
  return define<T, number, Sketch>({
    name: NAME,
    signature: NAME,
    selectors: [given],
    order: "free",
    create,
    fold(context): Fold<T, Sketch> {
      const unround = unrounder();
      const selector = mapSelector(
        given,
        (value, index) => markOf(context.label, unround(value), index),
      );
      return objectFold(context, { selector, create, write });
    },
    isIntact: ({ registers }) => !registers || registers.length === REGISTERS,
    merge(left, right): Sketch {
      for (const mark of right.marks) addMark(left, mark);
      if (right.registers) {
        const registers = registersOf(left);
        right.registers.forEach((rank, at) => raise(registers, at, rank));
      }
      return left;
    },
    result: ({ marks, registers }) =>
      registers ? estimate(registers) : marks.length,
  });
}

function create(): Sketch {
  return { marks: [], registers: undefined };
}

function markOf(
  label: string,
  value: unknown,
  index: number,
): number | undefined {
  if (isMissing(value)) return undefined;
  const [high, low] = hashKey(value, (part) => {
    refuseKind(label, "a primitive, a Date or a tuple", part, index);
  });
  const rank = Math.clz32(low) + 1;
  return (high >>> 8) << 6 | rank;
}

function write(
  sketches: Sketch[],
  ids: Int32Array,
  { numbers, tags }: Vector,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    if (tags[i] === NUMBER) addMark(sketches[ids[i]], numbers[i] | 0);
  }
}

function addMark(sketch: Sketch, mark: number): void {
  const { marks, registers } = sketch;
  if (registers) return raise(registers, mark >> 16, mark & 63);
  const at = firstAfter(marks, mark - 1);
  if (marks[at] !== mark) marks.splice(at, 0, mark);
  if (marks.length > MAX_MARKS) registersOf(sketch);
}

/**
 * Returns the registers of `sketch`, converting it from sparse form if needed.
 */
function registersOf(sketch: Sketch): Uint8Array {
  sketch.registers ??= new Uint8Array(REGISTERS);
  for (const mark of sketch.marks.splice(0)) addMark(sketch, mark);
  return sketch.registers;
}

function raise(registers: Uint8Array, at: number, rank: number): void {
  if (rank > registers[at]) registers[at] = rank;
}

function estimate(registers: Uint8Array): number {
  const histogram = new Uint32Array(64);
  for (let at = 0; at < REGISTERS; at++) histogram[registers[at]]++;
  let sum = 0;
  for (let rank = 63; rank > 0; rank--) sum = (sum + histogram[rank]) / 2;
  // Empty registers count for x + x² + 2x⁴ + 4x⁸ + …, where x is their share.
  let x = histogram[0] / REGISTERS;
  let series = x;
  for (let weight = 1; weight < 2 ** 32; weight *= 2) {
    x *= x;
    series += x * weight;
  }
  sum += REGISTERS * series;
  return Math.round(REGISTERS ** 2 / (2 * Math.LN2 * sum));
}
