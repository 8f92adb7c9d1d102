/** One file's bytes, with the means to turn an offset into a line. */
export class Source {
  private readonly lineStarts: number[] = [0];

  /**
   * @param name How error messages name the file: its path under the source folder.
   * @param text One byte per character.
   */
  constructor(
    readonly name: string,
    readonly text: string,
  ) {
    const lineBreak = /\r\n?|\n\r?/g;
    while (lineBreak.test(text)) this.lineStarts.push(lineBreak.lastIndex);
  }

  /** Lines count from 1. */
  lineAt(offset: number): number {
    let low = 0;
    let high = this.lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  lineStart(line: number): number {
    return this.lineStarts[line - 1] ?? this.text.length;
  }
}
