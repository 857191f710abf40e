import * as root from "@sheaf/sheaf";
import * as array from "@sheaf/sheaf/array";
import * as iter from "@sheaf/sheaf/iter";
import * as ndarray from "@sheaf/sheaf/ndarray";
import * as stream from "@sheaf/sheaf/stream";
import work from "./work.cjs";

await work({ root, array, iter, ndarray, stream });
