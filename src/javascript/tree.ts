// Reading a lowered tree.
import type * as JS from "estree";

export function isFunction(node: JS.Node): node is JS.Function {
  return node.type.includes("Function");
}

export function isLoop(node: JS.Node): node is JS.ForStatement | JS.WhileStatement {
  return node.type === "ForStatement" || node.type === "WhileStatement";
}

/** Visits `root` and what is under it in order, except under a node for which `enter` gives false. */
export function visit(root: JS.Node, enter: (node: JS.Node) => unknown): void {
  const waiting = [root];
  const add = (child: JS.Node | null | undefined): unknown => typeof child?.type === "string" && waiting.push(child);
  for (let node; (node = waiting.pop());) {
    if (enter(node) === false) continue;
    for (const child of Object.values(node).reverse()) {
      if (Array.isArray(child)) child.toReversed().forEach(add);
      else add(child);
    }
  }
}

/** The nodes of `root` that belong to the same function as it. */
export function ownNodes(root: JS.Node): JS.Node[] {
  const nodes: JS.Node[] = [];
  visit(root, (node) => nodes.push(node) && !isFunction(node));
  return nodes;
}

/** The identifiers under `root` that name variables rather than properties. */
export function variablesIn(root: JS.Node): JS.Identifier[] {
  const properties = new Set<JS.Node>();
  const variables: JS.Identifier[] = [];
  visit(root, (node) => {
    if (node.type === "MemberExpression" && !node.computed) properties.add(node.property);
    else if ("key" in node && !node.computed) properties.add(node.key);
    else if (node.type === "Identifier" && !properties.has(node)) variables.push(node);
  });
  return variables;
}
