// Lists with commas: literals, patterns and arguments.
import type * as JS from "estree";
import { writeLines } from "./lines";
import { wrapping, type Page, type Writer } from "./page";

type Item = JS.Node | null;

/** Further right than this, a call that is the only argument of another starts a new line. */
const LAST_NESTING_COLUMN = 60;

export function writeFlatItems(items: readonly Item[], page: Page): void {
  for (let i = 0; i < items.length && !page.hasOverrun; i++) {
    const item = items[i];
    if (i > 0) page.write(", ");
    const type: string | undefined = item?.type;
    if (type === "Mark") page.refuseOneLine();
    else if (type) page.printAs(type, item!);
    else if (i === items.length - 1) page.write(",");
  }
}

function writeNextItem(item: JS.Node, page: Page): void {
  page.write(" ");
  page.print(item);
}

/** As many on each line as fit. */
export function fillLines(items: readonly JS.Node[], page: Page): void {
  items.forEach((item, i) => {
    if (i === 0) return page.print(item);
    page.write(",");
    if (page.fits(writeNextItem, item)) return;
    page.newLine();
    page.print(item);
  });
}

function isAtom(item: Item): boolean {
  if (item?.type === "UnaryExpression") return isAtom(item.argument);
  if (item?.type === "Property") return item.shorthand && isAtom(item.value);
  return item?.type === "Literal" || item?.type === "Identifier" || item?.type === "ThisExpression";
}

export function writeItemLines(items: readonly Item[], page: Page): void {
  if (!items.every(isAtom)) return writeLines(items, page, ",");
  fillLines(items as JS.Node[], page);
  page.write(",");
  page.newLine();
}

function literal<Node>(open: string, close: string, itemsOf: (node: Node) => readonly Item[]): Writer<Node> {
  const padding = open === "{" ? " " : "";
  return wrapping(
    (node, page) => {
      if (itemsOf(node).length === 0) return page.write(open + close);
      page.write(open + padding);
      writeFlatItems(itemsOf(node), page);
      page.write(padding + close);
    },
    (node, page) => {
      page.write(open);
      if (itemsOf(node).length > 0) page.setApart(() => writeItemLines(itemsOf(node), page));
      page.write(close);
    },
  );
}

export const writeArray = literal<JS.ArrayExpression | JS.ArrayPattern>("[", "]", (node) => node.elements);
export const writeObject = literal<JS.ObjectExpression | JS.ObjectPattern>("{", "}", (node) => node.properties);

/** For a node that wraps between brackets of its own, about how many columns it needs to open them. */
export function openingWidth(node: JS.Node): number | undefined {
  if (node.type === "ObjectExpression" || node.type === "ArrayExpression") return 1;
  if (node.type !== "FunctionExpression" && node.type !== "ArrowFunctionExpression") return undefined;
  const body = node.body.type === "BlockStatement" ? "function* () {".length : openingWidth(node.body);
  const widthOf = (parameter: JS.Pattern): number => ("name" in parameter ? parameter.name : "...varargs").length + 2;
  return body && node.params.reduce((width, parameter) => width + widthOf(parameter), body);
}

function writeFlatArguments(items: readonly JS.Node[], page: Page): void {
  page.write("(");
  writeFlatItems(items, page);
  page.write(")");
}

function writeLeadingArguments(items: readonly JS.Node[], page: Page): void {
  page.write("(");
  writeFlatItems(items, page);
}

/** `(a, function () {`, where only the functions and literals at the end take more lines. */
function opensInPlace(items: readonly JS.Node[], page: Page): boolean {
  let first = items.length;
  for (let i = first - 1; i >= 0 && (openingWidth(items[i]) || isAtom(items[i])); i--) {
    if (openingWidth(items[i])) first = i;
  }
  const isNested = items.length === 1 && items[0].type === "CallExpression" && page.text.length < LAST_NESTING_COLUMN;
  if (isNested) first = 0;
  if (first === items.length) return false;
  if (!page.fits(writeLeadingArguments, items.slice(0, first), ", ".length + (openingWidth(items[first]) ?? 0))) {
    return false;
  }
  let rest = page.trailing + ")".length;
  const trailings = items.map(() => 0);
  for (let i = items.length - 1; i >= first; i--) {
    trailings[i] = rest;
    const item = items[i];
    rest = ", ".length + (openingWidth(item) ?? rest + ("name" in item ? item.name : "undefined").length);
  }
  for (let i = first; i < items.length; i++) {
    if (i > 0) page.write(", ");
    page.printBefore(items[i], trailings[i]);
  }
  page.write(")");
  return true;
}

/** With `lastComma` empty, it also suits a sequence. */
export function parenthesised(lastComma: string): Writer<readonly JS.Node[]> {
  return wrapping(writeFlatArguments, (items, page) => {
    if (items.length === 0) return page.write("()");
    if (opensInPlace(items, page)) return;
    page.write("(");
    page.setApart(() => {
      if (items.every(isAtom)) fillLines(items, page);
      else if (!page.fits(writeFlatItems, items)) {
        writeLines(items.slice(0, -1), page, ",");
        page.print(items.at(-1)!);
      }
      page.write(lastComma);
    });
    page.write(")");
  });
}
