/** Cuts text at each line feed, and numbers the lines from 1. */
export async function* lines(
  text: AsyncIterable<string>,
): AsyncGenerator<[line: string, number: number]> {
  let number = 1;
  let unfinished = "";
  for await (const piece of text) {
    const parts = piece.split("\n");
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop()!;
    for (const line of parts) yield [line, number++];
  }
  yield [unfinished, number];
}
