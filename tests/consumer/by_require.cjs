require("./work.cjs")({
  root: require("@sheaf/sheaf"),
  array: require("@sheaf/sheaf/array"),
  iter: require("@sheaf/sheaf/iter"),
  ndarray: require("@sheaf/sheaf/ndarray"),
  stream: require("@sheaf/sheaf/stream"),
});
