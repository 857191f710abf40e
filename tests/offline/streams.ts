// The names of `@std/streams` that the examples use, without their options.

/** Cuts text at each `\n` or `\r\n`. A last line that is empty is left out. */
export class TextLineStream extends TransformStream<string, string> {
  constructor() {
    let unfinished = "";
    super({
      transform(text, controller) {
        const lines = (unfinished + text).split(/\r?\n/);
        unfinished = lines.pop()!;
        for (const line of lines) controller.enqueue(line);
      },
      flush(controller) {
        if (unfinished !== "") controller.enqueue(unfinished);
      },
    });
  }
}

/** Gathers chunks into arrays of `size`, of which the last may be shorter. */
export class BatchStream<T> extends TransformStream<T, T[]> {
  constructor(size: number) {
    if (!(Number.isInteger(size) && size > 0)) {
      throw new RangeError(`The size must be a positive integer, not ${size}`);
    }
    const held: T[] = [];
    super({
      transform(chunk, controller) {
        if (held.push(chunk) === size) controller.enqueue(held.splice(0));
      },
      flush(controller) {
        if (held.length > 0) controller.enqueue(held.splice(0));
      },
    });
  }
}
