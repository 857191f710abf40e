// The examples and the links in a page of the docs.

/** A block of TypeScript. */
export interface Example {
  /** Where in the page it starts. */
  line: number;
  code: string;
  /** What its comments say that it prints. */
  output: string;
}

/** The TypeScript blocks of `page`. */
export function examplesIn(page: string): Example[] {
  return Array.from(page.matchAll(/^```ts\n([^]*?)^```/gm), (match) => ({
    line: page.slice(0, match.index).split("\n").length,
    code: match[1],
    output: outputIn(match[1]),
  }));
}

/**
 * Output is a comment after a `console.log` on its line, or one at the margin that
 * follows code directly. Any other comment is an explanation.
 */
function outputIn(code: string): string {
  const output: string[] = [];
  let followsCode = false;
  for (const line of code.split("\n")) {
    const trailing = /^ *console\.log\(.*\); \/\/ (.*)/.exec(line);
    if (trailing) output.push(trailing[1]);
    if (!line.startsWith("//")) followsCode = line !== "";
    else if (followsCode) output.push(line.slice(2));
  }
  return output.join("\n");
}

/** `output` without the quotes and spaces in which runtimes differ. */
export function plainly(output: string): string {
  return output.replaceAll("'", '"').replace(/\s+/g, " ")
    .replaceAll("[ ", "[").replaceAll(" ]", "]").trim();
}

/** The links of `page` that lead to a file or a heading of the project. */
export function linksIn(page: string): string[] {
  const links = page.matchAll(/\]\((?!https?:)([^)\s]+)\)/g);
  return Array.from(links, ([, link]) => link);
}

/** The anchors of the headings of `page`, as GitHub and npm make them. */
export function anchorsIn(page: string): string[] {
  return Array.from(
    page.matchAll(/^#+ (.*)/gm),
    ([, heading]) =>
      heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"),
  );
}
