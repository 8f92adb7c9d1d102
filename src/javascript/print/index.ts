// astring prints ESTree, but never wraps a line. These writers replace its own where a line can wrap or a mark can stand.
import { GENERATOR } from "astring";
import type * as JS from "estree";
import { writeCall, writeMember, writeNew } from "./calls";
import { parenthesised, writeArray, writeItemLines, writeObject } from "./lists";
import { writeConditional, writeInParentheses, writeOperation } from "./operators";
import { Page, type Writer, type Writers } from "./page";
import {
  writeBlock,
  writeCase,
  writeDeclaration,
  writeFor,
  writeForOf,
  writeIf,
  writeSwitch,
  writeWhile,
} from "./statements";
import { legibleForm } from "./strings";

export { WIDTH, type Placed } from "./page";

/** Where items that are printed ahead are taken to stand. */
const LIKELY_INDENTATION = " ".repeat(8);

const plain = GENERATOR as unknown as Writers;
const writeSequence = parenthesised("");

function keyed(write: Writer<never>): Writer<JS.Property> {
  return (node, page) => {
    const shown = legibleForm(node.key, page) ? { ...node, computed: true } : node;
    write.call(writers, shown as never, page);
  };
}

function writeArrow({ async, params, body }: JS.ArrowFunctionExpression, page: Page): void {
  const isBare = !async && params.length === 1 && params[0].type === "Identifier";
  page.write(async ? "async (" : isBare ? "" : "(");
  params.forEach((parameter, i) => {
    if (i > 0) page.write(", ");
    page.print(parameter);
  });
  page.write(isBare ? " => " : ") => ");
  const first = body.type === "AssignmentExpression" ? body.left : body;
  writeInParentheses(body, page, first.type === "ObjectExpression" || first.type === "ObjectPattern");
}

const writers: Writers = {
  ...plain,
  Identifier: (node: JS.Identifier, page) => page.writeName(node),
  Literal(node: JS.Literal, page) {
    const text = legibleForm(node, page) ?? node.raw;
    if (text) page.write(text);
    else plain.Literal.call(writers, node as never, page);
  },
  TemplateLiteral({ quasis, expressions }: JS.TemplateLiteral, page) {
    quasis.forEach(({ value }, i) => {
      const [first, ...others] = value.raw.split("\n");
      page.write((i === 0 ? "`" : "}") + first);
      for (const line of others) {
        if (page.isFlat) return page.refuseOneLine();
        page.newLine();
        page.text = line;
      }
      page.write(i < expressions.length ? "${" : "`");
      if (i < expressions.length) page.printBefore(expressions[i], page.trailing + quasis[i + 1].value.raw.length + 2);
    });
  },
  SequenceExpression: ({ expressions }: JS.SequenceExpression, page) => writeSequence(expressions, page),
  ArrowFunctionExpression: writeArrow,
  ArrayExpression: writeArray,
  ArrayPattern: writeArray,
  ObjectExpression: writeObject,
  ObjectPattern: writeObject,
  Property: keyed(plain.Property),
  PropertyDefinition: keyed(plain.PropertyDefinition),
  MethodDefinition: keyed(plain.MethodDefinition),
  BinaryExpression: writeOperation,
  LogicalExpression: writeOperation,
  ConditionalExpression: writeConditional,
  CallExpression: writeCall,
  NewExpression: writeNew,
  MemberExpression: writeMember,
  BlockStatement: writeBlock,
  ClassBody: writeBlock,
  VariableDeclaration: writeDeclaration,
  IfStatement: writeIf,
  WhileStatement: writeWhile,
  ForStatement: writeFor,
  ForOfStatement: writeForOf,
  SwitchStatement: writeSwitch,
  SwitchCase: writeCase,
};

export interface PrintOptions {
  prefix?: string;
  suffix?: string;
  /** Names the function that takes text to its bytes, when one is first needed. */
  textDecoder?: () => string;
}

export function print(node: JS.Node, options: PrintOptions = {}): Pick<Page, "lines" | "placed"> {
  const { prefix = "", suffix = "" } = options;
  const page = new Page(writers, options.textDecoder);
  page.write(prefix);
  page.printBefore(node, suffix.length);
  page.write(suffix);
  page.newLine();
  return page;
}

/** The lines of some of a literal's elements or properties, for a mark that stands in their place. */
export function printItems(items: JS.Node[]): string[] {
  const page = new Page(writers);
  page.text = page.indentation = LIKELY_INDENTATION;
  writeItemLines(items, page);
  // One flat string takes far less memory than the pieces that it was written in.
  return page.lines
    .map((line) => line.slice(LIKELY_INDENTATION.length))
    .join("\n")
    .split("\n");
}
