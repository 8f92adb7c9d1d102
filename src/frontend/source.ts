/** One file's bytes, with the means to turn an offset into a line. */
export class Source {
  private readonly lineStarts: number[] = [0];
  /** The last answer of `lineAt`, which is usually the next one too, or just before it. */
  private lastLine = 1;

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
    const { lineStarts, lastLine } = this;
    const isNear =
      lastLine + 1 < lineStarts.length && lineStarts[lastLine - 1] <= offset && offset < lineStarts[lastLine + 1];
    let low = isNear ? lastLine - 1 : 0;
    let high = isNear ? lastLine + 1 : lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return (this.lastLine = low + 1);
  }

  /** A quick way to rule out a search of a node for a name. */
  mentions(range: [number, number], word: string): boolean {
    return this.text.slice(range[0], range[1]).includes(word);
  }

  lineStart(line: number): number {
    return this.lineStarts[line - 1] ?? this.text.length;
  }
}
