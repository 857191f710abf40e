/**
 * Makes one key of names that differ only in padding, or in whether an accent
 * is a character of its own, as macOS stores it. A blank name is `null`.
 */
export function toKey(name: string | null): string | null {
  return name?.trim().normalize() || null;
}
