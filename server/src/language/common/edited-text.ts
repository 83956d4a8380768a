// A text that is changed in several rounds, each of which reads what the last one wrote.
import { applyEdits, offsetEditsOf, type Edit, type OffsetEdit } from './edits.js';

export class EditedText {
  /** Per character of the text, its offset in the original, or -1 if it is new. */
  private origins: Int32Array;
  text: string;

  constructor(private readonly original: string) {
    this.text = original;
    this.origins = new Int32Array(original.length).map((_, offset) => offset);
  }

  apply(edits: readonly Edit[]): void {
    const text = applyEdits(this.text, edits);
    const origins = new Int32Array(text.length).fill(-1);
    let read = 0;
    let written = 0;
    for (const { start, end, text: put } of offsetEditsOf(this.text, edits)) {
      origins.set(this.origins.subarray(read, start), written);
      written += start - read + put.length;
      read = end;
    }
    origins.set(this.origins.subarray(read), written);
    this.text = text;
    this.origins = origins;
  }

  /** All rounds as edits of the original, which leave out what came back the same. */
  changes(): OffsetEdit[] {
    const changes: OffsetEdit[] = [];
    let start = 0;
    let from = 0;
    for (let offset = 0; offset <= this.text.length; offset++) {
      const end = offset < this.text.length ? this.origins[offset] : this.original.length;
      if (end < 0) continue;
      if (end > start || offset > from) {
        const [old, put] = [this.original.slice(start, end), this.text.slice(from, offset)];
        const [head, tail] = sharedEnds(old, put);
        if (old !== put)
          changes.push({ start: start + head, end: end - tail, text: put.slice(head, put.length - tail) });
      }
      start = end + 1;
      from = offset + 1;
    }
    return changes;
  }
}

/** How much two texts share at their starts and at their ends. No CRLF and no surrogate pair is cut in two. */
function sharedEnds(old: string, put: string): [number, number] {
  const most = Math.min(old.length, put.length);
  let head = 0;
  while (head < most && old[head] === put[head]) head++;
  if (head > 0 && /[\r\ud800-\udbff]/.test(old[head - 1])) head--;
  let tail = 0;
  while (tail < most - head && old.at(-1 - tail) === put.at(-1 - tail)) tail++;
  if (tail > 0 && /[\n\udc00-\udfff]/.test(old[old.length - tail])) tail--;
  return [head, tail];
}
