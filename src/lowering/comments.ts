import type { Comment } from "../frontend/ast";
import type { Source } from "../frontend/source";
import type { Mark } from "../javascript/marks";

/** Hands out each of a file's comments once. */
export class Comments {
  private readonly isTaken: Uint8Array;

  constructor(
    private readonly comments: Comment[],
    private readonly source: Source,
  ) {
    this.isTaken = new Uint8Array(comments.length);
  }

  /** The comments that start between two offsets and have not been placed yet. */
  take(from: number, to: number): Mark[] {
    const marks: Mark[] = [];
    for (let i = this.firstFrom(from); i < this.comments.length && this.comments[i].range[0] < to; i++) {
      if (this.isTaken[i]) continue;
      this.isTaken[i] = 1;
      const [start] = this.comments[i].range;
      const isTrailing =
        /^[ \t,;]*$/.test(this.source.text.slice(from, Math.min(start, from + 200))) && this.followsCode(start);
      if (this.followsBlankLine(start)) marks.push({ type: "blank" });
      marks.push({ type: "comment", text: this.comments[i].value, isTrailing });
    }
    return marks;
  }

  /** The comments that stand directly above an offset, with only white space or a `do` between. */
  takeAbove(offset: number): Mark[] {
    let from = offset;
    for (let i = this.firstFrom(offset) - 1; i >= 0; i--) {
      const [start, end] = this.comments[i].range;
      if (!/^\s*(do\s+)?$/.test(this.source.text.slice(end, from)) || this.followsCode(start)) break;
      from = start;
    }
    return this.take(from, offset);
  }

  followsBlankLine(offset: number): boolean {
    const { text } = this.source;
    let lineBreaks = 0;
    for (let i = offset - 1; i >= 0 && text[i] <= " "; i--) if (text[i] === "\n") lineBreaks++;
    return lineBreaks > 1;
  }

  private followsCode(offset: number): boolean {
    const { text } = this.source;
    let i = offset - 1;
    while (text[i] === " " || text[i] === "\t") i--;
    return i >= 0 && text[i] !== "\n" && text[i] !== "\r";
  }

  private firstFrom(offset: number): number {
    let low = 0;
    let high = this.comments.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.comments[middle].range[0] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
