// Things that take a line each, with the marks among them.
import { isMarkNode, type Mark } from "../marks";
import { commentLines } from "./comments";
import type { Page } from "./page";

/** The page is at the start of a line, before and after. */
function writeMark(mark: Mark, page: Page): void {
  const { lines } = page;
  const last = lines.length - 1;
  if (mark.type === "blank") {
    if (lines[last] !== "" && !lines[last].endsWith("{")) lines.push("");
  } else if (mark.type === "comment") {
    const comment = commentLines(mark.text);
    if (mark.isTrailing && comment.length === 1 && lines[last] !== "") lines[last] += ` ${comment[0]}`;
    else for (const text of comment) lines.push(page.indentation + text);
  } else if (mark.type === "printed") {
    for (const text of mark.lines) lines.push(page.indentation + text);
  } else {
    page.place(mark);
  }
}

/** A null is a hole in an array. */
export function writeLines(nodes: readonly ({ type: string } | null)[], page: Page, ending = ""): void {
  for (const node of nodes) {
    if (isMarkNode(node)) {
      writeMark(node.mark, page);
      continue;
    }
    if (node) page.print(node);
    // Nothing may follow a rest element.
    if (ending && node?.type !== "RestElement") page.write(ending);
    page.newLine();
  }
}
