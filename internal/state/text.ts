// States as text, for engines whose own encoding loses bigints, Maps and more.
// It is JSON in which every array starts with a tag that says what it holds.
import { refuse } from "../checks.ts";
import { kindOf } from "../kinds.ts";

type Tagged = [tag: string, content: never];

/** The typed array class of that name, if there is one. */
function typedArray(
  kind: string,
): (new (items: never[]) => unknown) | undefined {
  return [
    Float64Array,
    Float32Array,
    BigInt64Array,
    BigUint64Array,
    Int32Array,
    Uint32Array,
    Int16Array,
    Uint16Array,
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
  ].find(({ name }) => name === kind);
}

/** Text from which {@linkcode fromText} makes a copy of `state`. */
export function toText(state: unknown): string {
  return JSON.stringify(pack(state));
}

/** The state that {@linkcode toText} wrote. */
export function fromText(text: string): unknown {
  return unpack(JSON.parse(text));
}

function pack(value: unknown): unknown {
  const kind = kindOf(value);
  if (/^(String|Boolean|Null)$/.test(kind)) return value;
  if (kind === "Undefined") return [kind];
  if (Object.is(value, -0)) return [kind, "-0"];
  if (Number.isFinite(value)) return value;
  if (kind === "Number" || kind === "BigInt") return [kind, `${value}`];
  if (kind === "Date") return [kind, pack(+(value as Date))];
  if (kind === "Object") return [kind, Object.entries(value!).map(pack)];
  if (/^(Array|Map|Set)$/.test(kind) || typedArray(kind)) {
    return [kind, Array.from(value as unknown[], pack)];
  }
  refuse("encode a state", "expected plain data", value);
}

function unpack(packed: unknown): unknown {
  if (!Array.isArray(packed)) return packed;
  const [kind, content] = packed as Tagged;
  if (kind === "Undefined") return undefined;
  if (kind === "Number") return Number(content);
  if (kind === "BigInt") return BigInt(content);
  if (kind === "Date") return new Date(unpack(content) as number);
  const parts = (content as unknown[]).map(unpack) as never[];
  if (kind === "Object") return Object.fromEntries(parts);
  if (kind === "Map") return new Map(parts);
  if (kind === "Set") return new Set(parts);
  const Typed = typedArray(kind);
  return Typed ? new Typed(parts) : parts;
}
