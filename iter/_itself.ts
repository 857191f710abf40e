/** The callback for an item that is its own key or value. */
export function itself<T>(item: T): T {
  return item;
}
