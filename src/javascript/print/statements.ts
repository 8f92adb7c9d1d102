// The statements that hold marks, or whose heads wrap.
import type * as JS from "estree";
import { writeLines } from "./lines";
import { fillLines, writeFlatItems } from "./lists";
import { isOperation, wrapOperation } from "./operators";
import { wrapping, type Page } from "./page";

function writeBraced(nodes: readonly JS.Node[], page: Page): void {
  if (nodes.length === 0) return page.write("{}");
  if (page.isFlat) return page.refuseOneLine();
  page.write("{");
  page.setApart(() => writeLines(nodes, page));
  page.write("}");
}

export function writeBlock(node: JS.BlockStatement | JS.ClassBody, page: Page): void {
  writeBraced(node.body, page);
}

function writeFlat(node: JS.Node, page: Page): void {
  page.print(node);
}

/** `keyword (test) ` */
function writeHead(keyword: string, test: JS.Expression, page: Page): void {
  page.write(`${keyword} (`);
  if (!page.fits(writeFlat, test, ") {".length)) {
    page.setApart(() => {
      if (isOperation(test)) wrapOperation(test, page, (print) => print());
      else page.print(test);
    });
  }
  page.write(") ");
}

export function writeIf({ test, consequent, alternate }: JS.IfStatement, page: Page): void {
  writeHead("if", test, page);
  // In braces, no inner `if` can take the `else`.
  if (consequent.type === "BlockStatement") page.print(consequent);
  else if (alternate || !page.fits(writeFlat, consequent, 0)) writeBraced([consequent], page);
  if (!alternate) return;
  page.write(" else ");
  page.print(alternate);
}

export function writeWhile({ test, body }: JS.WhileStatement, page: Page): void {
  writeHead("while", test, page);
  page.print(body);
}

export function writeSwitch({ discriminant, cases }: JS.SwitchStatement, page: Page): void {
  writeHead("switch", discriminant, page);
  writeBraced(cases, page);
}

export function writeCase({ test, consequent }: JS.SwitchCase, page: Page): void {
  page.write(test ? "case " : "default");
  if (test) page.print(test);
  page.write(":");
  if (consequent.length === 1 && consequent[0].type === "BlockStatement") {
    page.write(" ");
    return page.print(consequent[0]);
  }
  page.indented(() => {
    page.newLine();
    writeLines(consequent, page);
  });
  // The list of cases ends the last line itself.
  page.text = page.lines.pop()!;
}

const writeDeclarators = wrapping<JS.VariableDeclarator[]>(writeFlatItems, (declarators, page) => {
  if (declarators.length === 1) page.print(declarators[0]);
  else page.indented(() => fillLines(declarators, page));
});

export function writeDeclaration({ kind, declarations }: JS.VariableDeclaration, page: Page): void {
  page.write(`${kind} `);
  writeDeclarators(declarations, page);
  page.write(";");
}

function writeForParts({ init, test, update }: JS.ForStatement, page: Page): void {
  const separate = (): void => (page.isFlat ? page.write(" ") : page.newLine());
  if (init) page.print(init);
  if (init?.type !== "VariableDeclaration") page.write(";");
  if (test) separate();
  if (test) page.print(test);
  page.write(";");
  if (update) separate();
  if (update) page.print(update);
}

export function writeFor(node: JS.ForStatement, page: Page): void {
  page.write("for (");
  if (!page.fits(writeForParts, node, ") {".length)) page.setApart(() => writeForParts(node, page));
  page.write(") ");
  page.print(node.body);
}

/** Engines place each step of the iterator at the loop's variable. */
export function writeForOf({ left, right, body, site }: JS.ForOfStatement, page: Page): void {
  const { kind, declarations } = left as JS.VariableDeclaration;
  page.write("for (");
  page.place(site);
  page.write(`${kind} `);
  page.print(declarations[0].id);
  page.write(" of ");
  page.printBefore(right, ") {".length);
  page.write(") ");
  page.print(body);
}
