// Plain data: the values that the text and the bytes of a state can hold.
import { refuse } from "../checks.ts";
import { className, isPlainObject, isTypedArray, kindOf } from "../kinds.ts";

/** The kinds of object that are plain data, if their parts are. */
export type PlainKind = "Object" | "Array" | "Date" | "Map" | "Set" | "Typed";

type TypedClass = new (elements: ArrayLike<never>) => ArrayLike<unknown>;

const TYPED = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;

/** The kind of `value`, unless it is of another class or has symbol keys. */
export function plainKindOf(value: object): PlainKind | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype && Array.isArray(value)) return "Array";
  const kind = prototype === Object.prototype ? "Object" : kindOf(value);
  if (kind === "Object") {
    return isPlainObject(value) && !hasSymbols(value) ? kind : undefined;
  }
  if (className(value) !== kind) return undefined;
  if (isTypedArray(value)) return "Typed";
  return (["Array", "Date", "Map", "Set"] as const).find((it) => it === kind);
}

/** Whether `object` has an enumerable property whose key is a symbol. */
export function hasSymbols(object: object): boolean {
  return Object.getOwnPropertySymbols(object).some((symbol) =>
    Object.prototype.propertyIsEnumerable.call(object, symbol)
  );
}

/** The class of typed arrays that a stored state names. */
export function typedClass(action: string, name: string): TypedClass {
  const Typed = TYPED.test(name) ? Reflect.get(globalThis, name) : undefined;
  return Typed ?? refuse(action, "expected a type that this runtime has", name);
}
