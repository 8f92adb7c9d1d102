// Where a file can tell that a value is nil. Loading a class when it is first read would change what it sees there.
import type * as Lua from "../ast";
import { nodesOf } from "../node-index";
import type { Scopes } from "../scopes";
import { keyOf, pathOf } from "../spelling";
import { isLiteral, leftOperand } from "../walk";
import { Fixed } from "./instructions";
import type { Places } from "./recorder";

const CONDITIONALS = ["IfClause", "ElseifClause", "WhileStatement", "RepeatStatement"] as const;
const DEFINITIONS = ["LocalStatement", "AssignmentStatement", "FunctionDeclaration"] as const;
const FIELDS = ["MemberExpression", "IndexExpression"] as const;

function testedBy(node: Lua.Node): Lua.Expression[] {
  if ("condition" in node) return [node.condition];
  if (node.type === "LogicalExpression") return [node.left];
  if (node.type === "UnaryExpression") return node.operator === "not" ? [node.argument] : [];
  if (node.type !== "BinaryExpression") return [];
  return node.left.type === "NilLiteral" || node.right.type === "NilLiteral" ? [node.left, node.right] : [];
}

/** The cells of the conditions, and of what is compared with nil. */
export function testedCellsOf(chunk: Lua.Chunk, scopes: Scopes, { cells }: Places): number[] {
  const tested = new Set<number>();
  for (const node of nodesOf(chunk, ...CONDITIONALS, "LogicalExpression", "UnaryExpression", "BinaryExpression")) {
    for (const value of testedBy(node)) {
      if (isLiteral(value) || value.type === "BinaryExpression") continue;
      tested.add(cells.get((value.type === "Identifier" && scopes.variableOf(value)) || value)!);
    }
  }
  return [...tested].filter((cell) => cell >= Fixed.Count);
}

/** For `a.b[k].c` this is `a.b.`, which stands for all that lies under it. */
function pathOrPrefixOf(node: Lua.Expression, scopes: Scopes): string | undefined {
  let owner: Lua.Expression | undefined;
  for (let at = node; at.type === "MemberExpression" || at.type === "IndexExpression"; at = at.base)
    if (keyOf(at) === undefined) owner = at.base;
  const path = pathOf(owner ?? node, scopes);
  if (path === "_G" || path === "_ENV") return "";
  return owner && path !== undefined ? `${path}.` : path;
}

/** The paths from the globals, such as `game.Audio`, whose values go anywhere but to be indexed or called. */
export function passedPathsOf(chunk: Lua.Chunk, scopes: Scopes): string[] {
  const notPassed = new Set<Lua.Node | null>();
  const paths = new Set<string | undefined>();
  // An alias is judged by its own uses.
  for (const { init, isReassigned } of scopes.variables)
    if (init && !isReassigned && pathOf(init, scopes) !== undefined) notPassed.add(init);
  // A node comes before those inside it, and directly before its base.
  let base: Lua.Node | undefined;
  for (const node of nodesOf(chunk, ...DEFINITIONS, ...FIELDS, "CallExpression", "Identifier")) {
    if (node.type === "FunctionDeclaration") notPassed.add(node.identifier);
    else if (node.type === "LocalStatement" || node.type === "AssignmentStatement")
      for (const target of node.variables) notPassed.add(target);
    else if (node !== base && node.type !== "CallExpression" && !notPassed.has(node))
      paths.add(pathOrPrefixOf(node, scopes));
    base = leftOperand(node);
  }
  return [...paths].filter((path) => path !== undefined);
}

/** Whether one of the `passed` paths is the class, or can lead to it. */
export function isPassed(fullName: string, passed: ReadonlySet<string>): boolean {
  const steps = fullName.split(".");
  const owners = steps.slice(1).map((_, i) => steps.slice(0, i + 1).join("."));
  return ["", fullName, ...owners, ...owners.map((owner) => `${owner}.`)].some((path) => passed.has(path));
}
