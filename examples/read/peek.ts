/** Reads chunks until they hold `size` elements, and leaves the rest unread. */
export async function peek<Chunk extends Uint8Array | string>(
  chunks: AsyncIterable<Chunk>,
  size: number,
): Promise<[head: Chunk[], rest: AsyncIterable<Chunk>]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const head: Chunk[] = [];
  let length = 0;
  while (length < size) {
    const { done, value } = await iterator.next();
    if (done) break;
    head.push(value);
    length += value.length;
  }
  return [head, { [Symbol.asyncIterator]: () => iterator }];
}
