import { isBytes } from "../kinds.ts";
import { isContents } from "./contents.ts";
import { contentsText } from "./contents_text.ts";
import { checkNewGroup, groupLimit } from "./limit.ts";
import { QuickIds } from "./quick_ids.ts";
import { ExactValues, isRounded } from "./rounded.ts";
import type { Table } from "./table.ts";

/**
 * Coerces an object key to a property name now, so that it is coerced only
 * once.
 */
export function toName(key: unknown): string {
  if (typeof key !== "object") return key as string;
  // Coercion would give all structs the same name, and likewise [] and [null].
  if (isContents(key) && !isBytes(key)) return contentsText(key) ?? `${key}`;
  return Reflect.ownKeys({ [key as never]: 0 })[0] as string;
}

/** Assigns ids to keys by property name, so `1` and `"1"` share an id. */
export class NameTable implements Table<unknown> {
  readonly quick: QuickIds = new QuickIds();
  readonly #names: string[] = [];
  readonly #limit: number;
  #exact: ExactValues | undefined;

  constructor(maxGroups: number | undefined) {
    this.#limit = groupLimit(maxGroups);
  }

  get size(): number {
    return this.#names.length;
  }

  idOf(key: unknown): number {
    if (isRounded(key)) {
      const id = this.idOf(key.value);
      this.#exact ??= new ExactValues();
      this.#exact.check(id, key);
      return id;
    }
    const { strings } = this.quick;
    const name = toName(key);
    let id = strings[name];
    if (id === undefined) {
      id = this.size;
      checkNewGroup(id, this.#limit, name);
      this.#names.push(name);
      strings[name] = id;
    }
    this.quick.setIndex(key, id, this.size);
    return id;
  }

  /**
   * A null-prototype object with a value under each name. The table is unusable
   * afterwards.
   */
  toObject(valueOf: (id: number) => unknown): object {
    const object: Record<string, unknown> = this.quick.strings;
    this.#names.forEach((name, id) => {
      object[name] = valueOf(id);
    });
    return object;
  }
}
