// The header of a state's bytes, and the runs of numbers that follow it.
import { refuse } from "../../checks.ts";
import { PAGE } from "./layout.ts";

/**
 * A `Uint8Array<ArrayBuffer>`, in a form that TypeScript before 5.7 reads too.
 * @internal
 */
export type Bytes = ReturnType<typeof Uint8Array.of>;

/** The byte 0x89, which starts no text, and then "SHF". */
const MAGIC = 0x46485389;
const VERSION = 1;
const HEADER = 12;
/** Bytes are written to buffers of at most this size, and joined at the end. */
const MAX_BUFFER = 2 ** 20;

/** Collects the bytes of one state. */
export class ByteWriter {
  readonly #filled: Uint8Array[] = [];
  #view: DataView = new DataView(new ArrayBuffer(256));
  #at = HEADER;
  #scratch: Float64Array = new Float64Array(8);

  byte(value: number): void {
    const at = this.#reserve(1);
    this.#view.setUint8(at, value);
  }

  /** Writes up to a page of numbers, in the narrowest type that holds them all. */
  numbers(values: ArrayLike<number>): void {
    const count = values.length;
    if (count > this.#scratch.length) {
      this.#scratch = new Float64Array(Math.min(2 * count, PAGE));
    }
    const numbers = this.#scratch; // So that the loops see one type of array.
    numbers.set(values);
    const width = widthOf(numbers, count);
    this.byte(width);
    const at = this.#reserve(width * count);
    const view = this.#view;
    if (width === 8) return putFloats(view, at, numbers, count);
    for (let i = 0; i < count; i++) {
      if (width === 1) view.setUint8(at + i, numbers[i]);
      else if (width === 2) view.setUint16(at + 2 * i, numbers[i], true);
      else view.setInt32(at + 4 * i, numbers[i], true);
    }
  }

  /** Everything written, with its header, in a new buffer. */
  finish(): Bytes {
    const parts = [...this.#filled, this.#written()];
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    const bytes = new Uint8Array(length);
    let at = 0;
    for (const part of parts) {
      bytes.set(part, at);
      at += part.length;
    }
    const view = viewOf(bytes);
    view.setUint32(0, MAGIC, true);
    view.setUint32(4, VERSION, true);
    view.setUint32(8, checksum(bytes.subarray(HEADER)), true);
    return bytes;
  }

  /** Reserves `length` bytes and returns their offset. It may replace `#view`. */
  #reserve(length: number): number {
    const { byteLength } = this.#view;
    if (this.#at + length > byteLength) {
      this.#filled.push(this.#written());
      const size = Math.max(length, Math.min(2 * byteLength, MAX_BUFFER));
      this.#view = new DataView(new ArrayBuffer(size));
      this.#at = 0;
    }
    this.#at += length;
    return this.#at - length;
  }

  #written(): Uint8Array {
    return new Uint8Array(this.#view.buffer, 0, this.#at);
  }
}

/** Reads what a `ByteWriter` wrote, and never past its end. */
export class ByteReader {
  /** Names the operation in errors. */
  readonly action: string;
  readonly #view: DataView;
  #at = HEADER;

  /** Throws unless the header and the checksum are right. */
  constructor(action: string, bytes: Uint8Array) {
    this.action = action;
    this.check(bytes.length >= HEADER, "the header is incomplete");
    const view = this.#view = viewOf(bytes);
    if (view.getUint32(0, true) !== MAGIC) {
      const rule = "expected the bytes of toBytes or of a checkpoint " +
        "(the text of encodeState goes to decodeState, as a string)";
      refuse(action, rule, bytes);
    }
    const version = view.getUint32(4, true);
    if (version !== VERSION) {
      refuse(action, `expected version ${VERSION}`, version, RangeError);
    }
    const sum = checksum(bytes.subarray(HEADER));
    this.check(sum === view.getUint32(8, true), "their checksum differs");
  }

  /** How many bytes are left. */
  get remaining(): number {
    return this.#view.byteLength - this.#at;
  }

  /** Throws an error that names the `fault`, unless `holds`. */
  check(holds: boolean, fault: string): asserts holds {
    if (holds) return;
    throw new TypeError(
      `Cannot ${this.action}: the bytes are damaged or cut short (${fault})`,
    );
  }

  byte(): number {
    return this.#view.getUint8(this.#take(1));
  }

  numbers(count: number): Float64Array {
    const width = this.byte();
    this.check([1, 2, 4, 8].includes(width), "a width is unknown");
    const at = this.#take(width * count);
    const view = this.#view;
    const numbers = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      if (width === 1) numbers[i] = view.getUint8(at + i);
      else if (width === 2) numbers[i] = view.getUint16(at + 2 * i, true);
      else if (width === 4) numbers[i] = view.getInt32(at + 4 * i, true);
      else numbers[i] = view.getFloat64(at + 8 * i, true);
    }
    return numbers;
  }

  #take(length: number): number {
    this.check(length <= this.remaining, "they end too soon");
    this.#at += length;
    return this.#at - length;
  }
}

function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** The bytes for each number: of a uint8, a uint16, an int32 or a float64. */
function widthOf(numbers: Float64Array, count: number): number {
  let bits = 0;
  for (let i = 0; i < count; i++) {
    const value = numbers[i];
    if ((value | 0) !== value || Object.is(value, -0)) return 8;
    bits |= value;
  }
  if (bits >>> 16 !== 0) return 4;
  return bits >>> 8 !== 0 ? 2 : 1;
}

function putFloats(
  view: DataView,
  at: number,
  numbers: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    // The bits of NaN differ between runtimes. Its other six bytes stay 0.
    if (Number.isNaN(numbers[i])) view.setUint16(at + 8 * i + 6, 0x7ff8, true);
    else view.setFloat64(at + 8 * i, numbers[i], true);
  }
}

/** The 32-bit MurmurHash3 of `bytes`, with the seed 0. */
export function checksum(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  const { length } = bytes;
  const end = length - length % 4;
  let hash = 0;
  for (let at = 0; at < end; at += 4) {
    hash ^= scramble(view.getInt32(at, true));
    hash = Math.imul(hash << 13 | hash >>> 19, 5) + 0xe6546b64 | 0;
  }
  const rest = bytes.subarray(end);
  hash ^= scramble(rest.reduceRight((word, byte) => word << 8 | byte, 0));
  hash ^= length;
  hash = Math.imul(hash ^ hash >>> 16, 0x85ebca6b);
  hash = Math.imul(hash ^ hash >>> 13, 0xc2b2ae35);
  return (hash ^ hash >>> 16) >>> 0;
}

function scramble(word: number): number {
  const product = Math.imul(word, 0xcc9e2d51);
  return Math.imul(product << 15 | product >>> 17, 0x1b873593);
}
