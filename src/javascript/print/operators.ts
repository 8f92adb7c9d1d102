// Chains of operators, and conditionals.
import { EXPRESSIONS_PRECEDENCE, NEEDS_PARENTHESES } from "astring";
import type * as JS from "estree";
import { openingWidth } from "./lists";
import { wrapping, type Page } from "./page";

type Operation = JS.BinaryExpression | JS.LogicalExpression;

const LEVELS = "??,||,&&,|,^,&,== != === !==,< > <= >= in instanceof,<< >> >>>,+ -,* / %,**".split(",");
const LEVEL_OF = new Map(LEVELS.flatMap((level, i) => level.split(" ").map((operator) => [operator, i])));

export function isOperation(node: JS.Node): node is Operation {
  return node.type === "BinaryExpression" || node.type === "LogicalExpression";
}

export function writeInParentheses(node: JS.Node, page: Page, isNeeded: boolean): void {
  if (!isNeeded) return page.print(node);
  page.write("(");
  page.printBefore(node, page.trailing + 1);
  page.write(")");
}

/** Functions, classes and object literals count too, since they cannot start a statement. */
export function bindsLooserThan(node: JS.Node, type: JS.Node["type"]): boolean {
  const precedence = EXPRESSIONS_PRECEDENCE[node.type];
  return precedence === NEEDS_PARENTHESES || precedence < EXPRESSIONS_PRECEDENCE[type];
}

function needsParentheses(operand: JS.Node, { operator }: Operation, isRight: boolean): boolean {
  if (operand.type === "CallExpression" || operand.type === "Identifier") return false;
  if (!isOperation(operand)) {
    if (isRight && (operand.type === "ObjectExpression" || operand.type === "FunctionExpression")) return false;
    return bindsLooserThan(operand, operator === "**" && !isRight ? "UpdateExpression" : "UnaryExpression");
  }
  if (operator === "??" && operand.type === "LogicalExpression" && operand.operator !== "??") return true;
  const difference = LEVEL_OF.get(operand.operator)! - LEVEL_OF.get(operator)!;
  return difference < 0 || (difference === 0 && isRight !== (operator === "**"));
}

function writeLeft(node: Operation, page: Page): void {
  writeInParentheses(node.left, page, needsParentheses(node.left, node, false));
}

function writeRight(node: Operation, page: Page): void {
  writeInParentheses(node.right, page, needsParentheses(node.right, node, true));
}

function writeSpacedRight(node: Operation, page: Page): void {
  page.write(" ");
  writeRight(node, page);
}

/** Fills lines with the operands of one level of precedence. `deepen` decides the indentation of the later lines. */
export function wrapOperation(node: Operation, page: Page, deepen = page.indented.bind(page)): void {
  const links = [node];
  const level = LEVEL_OF.get(node.operator);
  for (let { left } = node; isOperation(left) && LEVEL_OF.get(left.operator) === level; left = left.left) {
    if (node.operator !== "**") links.unshift(left);
  }
  const { trailing } = page;
  const leaveRoomFor = (next?: Operation): number => (page.trailing = next ? next.operator.length + 1 : trailing);
  let line = page.lines.length;
  leaveRoomFor(links[0]);
  writeLeft(links[0], page);
  links.forEach((link, i) => {
    page.write(` ${link.operator}`);
    leaveRoomFor(links[i + 1]);
    if (openingWidth(link.right) && i === links.length - 1) return writeSpacedRight(link, page);
    // After an operand of several lines, the next would be lost at the end of the last.
    if (line === page.lines.length && page.fits(writeSpacedRight, link)) return;
    deepen(() => {
      page.newLine();
      line = page.lines.length;
      writeRight(link, page);
    });
  });
}

const writeChain = wrapping<Operation>((node, page) => {
  writeLeft(node, page);
  page.write(` ${node.operator} `);
  writeRight(node, page);
}, wrapOperation);

export function writeOperation(node: Operation, page: Page): void {
  // The start of a `for` loop would take `in` for its own.
  if (node.operator !== "in") return writeChain(node, page);
  page.write("(");
  writeChain(node, page);
  page.write(")");
}

function writeTest({ test }: JS.ConditionalExpression, page: Page): void {
  writeInParentheses(test, page, bindsLooserThan(test, "LogicalExpression"));
}

export const writeConditional = wrapping<JS.ConditionalExpression>(
  (node, page) => {
    writeTest(node, page);
    page.write(" ? ");
    page.print(node.consequent);
    page.write(" : ");
    page.print(node.alternate);
  },
  (node, page) => {
    writeTest(node, page);
    const writeBranch = (sign: string, branch: JS.Expression): void => {
      page.newLine();
      page.write(sign);
      page.indented(() => page.print(branch));
    };
    page.indented(() => {
      writeBranch("? ", node.consequent);
      writeBranch(": ", node.alternate);
    });
  },
);
