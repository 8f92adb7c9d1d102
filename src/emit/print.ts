// Prints a tree, and takes the marks that lowering left in it out of the text.
import escodegen from "escodegen";
import type * as JS from "estree";
import { MARK_LENGTH, MARK_START, markIndexAt, type Mark } from "../lowering/marks";
import { commentLines } from "./comments";

/** Where a mark stood. Both count from 0. */
export interface Placed {
  mark: Mark;
  line: number;
  column: number;
}

const OPTIONS = { format: { indent: { style: "  " }, quotes: "double" }, verbatim: "verbatim" };

export function printed(node: JS.Node): string {
  return escodegen.generate(node, OPTIONS);
}

export class Printer {
  readonly lines: string[] = [];
  readonly placed: Placed[] = [];

  constructor(private readonly marks: Mark[]) {}

  print(node: JS.Node, prefix: string, suffix: string): void {
    const text = prefix + printed(node) + suffix;
    for (const line of text.split("\n")) {
      if (line.includes(MARK_START)) this.addMarkedLine(line);
      else this.lines.push(line);
    }
  }

  private addMarkedLine(line: string): void {
    let text = "";
    let from = 0;
    for (let start; (start = line.indexOf(MARK_START, from)) >= 0;) {
      const mark = this.marks[markIndexAt(line, start)];
      if (mark.type === "lineBreak") {
        this.lines.push(text + line.slice(from, start));
        text = " ".repeat(line.search(/\S/) + 1);
        from = start + MARK_LENGTH;
        continue;
      }
      if (mark.type !== "site" && mark.type !== "siteAfterCall") return this.addLineMark(mark, line.slice(0, start));
      const isArgument = mark.type === "siteAfterCall";
      text += line.slice(from, isArgument ? start - ", ".length : start);
      this.placed.push({ mark, line: this.lines.length, column: text.length + (isArgument ? ")".length : 0) });
      from = start + MARK_LENGTH;
    }
    this.lines.push(text + line.slice(from));
  }

  private addLineMark(mark: Mark, indent: string): void {
    const { lines } = this;
    const last = lines.length - 1;
    if (mark.type === "blank") {
      if (lines[last] !== "" && !lines[last].endsWith("{")) lines.push("");
    } else if (mark.type === "comment") {
      const comment = commentLines(mark.text);
      if (mark.isTrailing && comment.length === 1 && lines[last] !== "") lines[last] += ` ${comment[0]}`;
      else for (const text of comment) lines.push(indent + text);
    } else {
      this.placed.push({ mark, line: lines.length, column: indent.length });
    }
  }
}
