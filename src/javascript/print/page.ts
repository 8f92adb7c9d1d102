// The text being printed. astring's writers take it for their state.
import { EXPRESSIONS_PRECEDENCE } from "astring";
import type * as JS from "estree";
import type { Mark, Site } from "../marks";

export const WIDTH = 120;
const INDENT = "  ";

export type Writer<Node> = (node: Node, page: Page) => void;
export type Writers = Record<string, Writer<never>>;

/** Where a mark or a site stood. Both count from 0. */
export interface Placed {
  mark: Extract<Mark, { offset: number }> | Site;
  line: number;
  column: number;
}

export class Page {
  readonly lines: string[] = [];
  readonly placed: Placed[] = [];
  readonly expressionsPrecedence = EXPRESSIONS_PRECEDENCE;
  /** The line being written. */
  text = "";
  indentation = "";
  /** How many columns to leave for what follows the current node on its last line. */
  trailing = 0;
  /** A node is being tried on one line. */
  isFlat = false;
  private needsLines = false;

  /** @param textDecoder Names the function that takes text to its bytes. Without it, bytes are escaped. */
  constructor(
    readonly generator: Writers,
    readonly textDecoder?: () => string,
  ) {}

  write(code: string): void {
    this.text += code;
  }

  print(node: { type: string }): void {
    this.printAs(node.type, node);
  }

  /** For a caller that has read the type. Nodes have so many shapes that each reading is slow. */
  printAs(type: string, node: object): void {
    if (type === "Identifier") this.writeName(node as JS.Identifier);
    else this.generator[type](node as never, this);
  }

  writeName({ name, site }: JS.Identifier): void {
    this.place(site);
    this.text += name;
  }

  /** Prints a node that `columns` more will follow on its last line. */
  printBefore(node: { type: string }, columns: number): void {
    const { trailing } = this;
    this.trailing = columns;
    this.print(node);
    this.trailing = trailing;
  }

  place(mark: Placed["mark"] | undefined): void {
    if (mark) this.placed.push({ mark, line: this.lines.length, column: this.text.length });
  }

  newLine(): void {
    this.lines.push(this.text);
    this.text = this.indentation;
  }

  /** Lines that start in `print` are one step deeper. */
  indented(print: () => void): void {
    const { indentation } = this;
    this.indentation += INDENT;
    print();
    this.indentation = indentation;
  }

  /** Gives `print` lines of its own, one step deeper, and goes on in the line after them. */
  setApart(print: () => void): void {
    const { trailing } = this;
    this.trailing = ",".length;
    this.indented(() => {
      this.newLine();
      print();
    });
    this.trailing = trailing;
    if (this.text.trimStart() === "") this.text = this.indentation;
    else this.newLine();
  }

  /** The attempt at one line has failed, so the rest of it need not be written. */
  get hasOverrun(): boolean {
    return this.needsLines || this.text.length > WIDTH;
  }

  refuseOneLine(): void {
    this.needsLines = true;
  }

  /** Writes a node on the current line if it fits, and otherwise writes nothing. It costs a line's worth at most. */
  fits<Node>(write: Writer<Node>, node: Node, trailing = this.trailing): boolean {
    const { text } = this;
    const placedCount = this.placed.length;
    this.isFlat = true;
    write(node, this);
    const fits = !this.needsLines && this.text.length + trailing <= WIDTH;
    this.isFlat = this.needsLines = false;
    if (fits) return true;
    this.text = text;
    while (this.placed.length > placedCount) this.placed.pop();
    return false;
  }
}

/** A writer that uses `flat` if the node fits on the line, and otherwise `wrapped`. */
export function wrapping<Node>(flat: Writer<Node>, wrapped: Writer<Node>): Writer<Node> {
  return (node, page) => {
    if (!page.isFlat) {
      if (!page.fits(flat, node)) wrapped(node, page);
    } else if (!page.hasOverrun) {
      flat(node, page);
    }
  };
}
