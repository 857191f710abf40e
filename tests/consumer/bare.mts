// Compiled with neither the DOM's types nor Node's. An array is still sync.
import { groupBy } from "@sheaf/sheaf";

export const words: string[] | undefined = groupBy(["a"], (word) => word[0]).a;
