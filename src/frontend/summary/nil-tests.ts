// Where a file can tell that a value is nil. Loading a class when it is first read would change what it sees there.
import type * as Lua from "../ast";
import { nodesOf } from "../node-index";
import type { Scopes } from "../scopes";
import { keyOf, pathOf, routeTo } from "../spelling";
import { isLiteral, leftOperand } from "../walk";
import { Fixed } from "./instructions";
import type { Places } from "./recorder";

const CONDITIONALS = ["IfClause", "ElseifClause", "WhileStatement", "RepeatStatement"] as const;
const DEFINITIONS = ["LocalStatement", "AssignmentStatement", "FunctionDeclaration"] as const;
const FIELDS = ["MemberExpression", "IndexExpression"] as const;

/** `a and Big or Small` and `kind = kind or Big` choose among classes, and do not ask whether one is there. */
function isChoice({ operator, left }: Lua.LogicalExpression, scopes: Scopes): boolean {
  if (operator === "and") return false;
  return left.type === "LogicalExpression" || (left.type === "Identifier" && !!scopes.variableOf(left)?.isReassigned);
}

/** Nor does `local kind = kinds[name]`, which is tested for a missing key. */
function isLookUp(value: Lua.Expression, scopes: Scopes): boolean {
  const { root } = routeTo(value, scopes);
  return root.type === "IndexExpression" && !isLiteral(root.index) && pathOrPrefixOf(root, scopes) !== "";
}

function testedBy(node: Lua.Node, scopes: Scopes): Lua.Expression[] {
  if ("condition" in node) return [node.condition];
  if (node.type === "LogicalExpression") return isChoice(node, scopes) ? [] : [node.left];
  if (node.type === "UnaryExpression") return node.operator === "not" ? [node.argument] : [];
  if (node.type !== "BinaryExpression") return [];
  return node.left.type === "NilLiteral" || node.right.type === "NilLiteral" ? [node.left, node.right] : [];
}

export interface NilTests {
  /** The cells of the conditions, and of what is compared with nil. */
  cells: number[];
  /** The last names of those that are paths from a global. */
  names: string[];
}

export function nilTestsOf(chunk: Lua.Chunk, scopes: Scopes, places: Places): NilTests {
  const [cells, names] = [new Set<number>(), new Set<string>()];
  for (const node of nodesOf(chunk, ...CONDITIONALS, "LogicalExpression", "UnaryExpression", "BinaryExpression")) {
    for (let value of testedBy(node, scopes)) {
      if (isLiteral(value) || value.type === "BinaryExpression" || isLookUp(value, scopes)) continue;
      cells.add(places.cells.get((value.type === "Identifier" && scopes.variableOf(value)) || value)!);
      while (value.type === "LogicalExpression") value = value.right;
      const path = pathOf(value, scopes);
      if (path !== undefined) names.add(path.slice(path.lastIndexOf(".") + 1));
    }
  }
  return { cells: [...cells].filter((cell) => cell >= Fixed.Count), names: [...names] };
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
