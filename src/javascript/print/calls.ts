// Calls, `new` and member access, with their sites where engines place them.
import type * as JS from "estree";
import type { Site } from "../marks";
import { parenthesised } from "./lists";
import { bindsLooserThan, writeInParentheses } from "./operators";
import { WIDTH, type Page } from "./page";

const writeArguments = parenthesised(",");

/** What stands before `.`, `[` or `(`. */
function writeBase(node: JS.Node, page: Page, trailing: number): void {
  if (node.type === "Identifier") return page.writeName(node);
  if (node.type === "ThisExpression") return page.write("this");
  const isOpen =
    node.type === "Literal"
      ? typeof node.value === "number"
      : node.type === "ChainExpression" || bindsLooserThan(node, "CallExpression");
  const outer = page.trailing;
  page.trailing = trailing;
  writeInParentheses(node, page, isOpen);
  page.trailing = outer;
}

/** `callSite` is that of a call of the member. */
export function writeMember(node: JS.MemberExpression, page: Page, callSite?: Site): void {
  const { object, property, computed, optional } = node;
  writeBase(object, page, computed ? "?.[".length : 0);
  if (computed) {
    page.place(node.site);
    page.write(optional ? "?.[" : "[");
    page.printBefore(property, page.trailing + 1);
    return page.write("]");
  }
  const width = "?.".length + (property as JS.Identifier).name.length + page.trailing;
  if (!page.isFlat && page.text.length + width > WIDTH) page.indented(() => page.newLine());
  page.place(node.site);
  page.write(optional ? "?." : ".");
  page.place(callSite);
  page.print(property);
}

/** A call is placed at the name before its arguments, or at their bracket when there is no name. */
export function writeCall(node: JS.SimpleCallExpression, page: Page): void {
  const { callee, optional, site } = node;
  if (callee.type === "Identifier" || callee.type === "Super") {
    page.place(site);
    page.print(callee);
  } else if (callee.type === "MemberExpression" && !callee.computed) {
    const { trailing } = page;
    page.trailing = node.arguments.length === 0 ? trailing + "()".length : "(".length;
    writeMember(callee, page, site);
    page.trailing = trailing;
  } else {
    writeBase(callee, page, node.arguments.length === 0 ? page.trailing + "()".length : "(".length);
    page.place(site);
  }
  if (optional) page.write("?.");
  writeArguments(node.arguments, page);
}

function holdsCall(node: JS.Node): boolean {
  if (node.type === "MemberExpression") return holdsCall(node.object);
  if (node.type === "TaggedTemplateExpression") return holdsCall(node.tag);
  return node.type === "CallExpression" || node.type === "ImportExpression";
}

export function writeNew(node: JS.NewExpression, page: Page): void {
  page.place(node.site);
  page.write("new ");
  if (holdsCall(node.callee)) writeInParentheses(node.callee, page, true);
  else writeBase(node.callee, page, "(".length);
  writeArguments(node.arguments, page);
}
