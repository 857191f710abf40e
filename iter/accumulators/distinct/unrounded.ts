import { KeyTable, UNLIMITED } from "../../../internal/keys/key_table.ts";
import { asRounded } from "../../../internal/keys/rounded.ts";

const MAX_RECENT = 2 ** 16;

/**
 * Makes a function that unwraps a rounded key to its plain value, for a sketch.
 * The function throws if two different decimals or timestamps round to one
 * number. A sketch cannot keep every value, so only recent ones are compared.
 */
export function unrounder(): (key: unknown) => unknown {
  let recent: KeyTable<unknown> | undefined;
  return (key) => {
    const rounded = asRounded(key);
    if (!rounded) return key;
    if (!recent || recent.size === MAX_RECENT) recent = new KeyTable(UNLIMITED);
    recent.idOf(rounded);
    return rounded.value;
  };
}
