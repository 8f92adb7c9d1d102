import type { Expression, Identifier, LuaVersion, Node } from "../../frontend/ast";
import type { Bindings } from "../../frontend/classes/keywords";
import type { Context } from "./context";
import type { Named } from "./types";

interface VersionedGlobal {
  /** The first is the one to suggest. */
  versions: LuaVersion[];
  /** What takes its place in the versions without it. */
  successor?: string;
}

export const versionedGlobals = new Map<string, VersionedGlobal>([
  ["unpack", { versions: ["5.1", "jit", "5.2"], successor: "table.unpack" }],
  ["loadstring", { versions: ["5.1", "jit", "5.2"], successor: "load" }],
  ["module", { versions: ["5.1", "jit", "5.2"] }],
  ["setfenv", { versions: ["5.1", "jit"], successor: "_ENV" }],
  ["getfenv", { versions: ["5.1", "jit"], successor: "_ENV" }],
  ["newproxy", { versions: ["5.1", "jit"] }],
  ["gcinfo", { versions: ["5.1", "jit"], successor: 'collectgarbage("count")' }],
  ["bit32", { versions: ["5.2", "5.3"] }],
  ["bit", { versions: ["jit"] }],
  ["jit", { versions: ["jit"] }],
]);

const ANY_OF_THEM = new RegExp([...versionedGlobals.keys()].join("|"));

export function mentionsVersionedGlobal(text: string): boolean {
  return ANY_OF_THEM.test(text);
}

/** Finds reads of those globals, leaving out the ones that portable code makes on purpose. */
export class VersionedReads {
  /** The types of node that `visit` looks at. */
  static readonly visited: Node["type"][] = [
    "Identifier",
    "IfClause",
    "ElseifClause",
    "UnaryExpression",
    "LogicalExpression",
    "BinaryExpression",
    "CallExpression",
    "LocalStatement",
    "TableKeyString",
  ];

  private readonly reads: (Named & { isAvoidable: boolean })[] = [];
  private readonly tested = new Set<string>();
  private readonly copied = new Set<Node>();
  /** Whether the file asks what version it runs on. */
  private probes = false;

  constructor(
    private readonly scopes: Bindings,
    private readonly context: Context,
  ) {}

  visit(node: Node): void {
    switch (node.type) {
      case "Identifier":
        return this.read(node);
      case "IfClause":
      case "ElseifClause":
        return this.test(node.condition);
      case "UnaryExpression":
        return node.operator === "not" ? this.test(node.argument) : undefined;
      case "LogicalExpression":
      case "BinaryExpression":
        if (node.type === "BinaryExpression" && !/^[=~<>]=?$/.test(node.operator)) return;
        this.test(node.left);
        return this.test(node.right);
      case "CallExpression":
        if (node.base.type === "Identifier" && (node.base.name === "type" || node.base.name === "pcall")) {
          this.test(node.arguments[0]);
        }
        return;
      case "LocalStatement":
        for (const value of node.init) if (isVersioned(value)) this.copied.add(value);
        return;
      case "TableKeyString":
        // A sandbox's list of globals, such as `{ unpack = unpack }`, is right without them.
        if (isVersioned(node.value) && node.key.name === node.value.name) this.tested.add(node.key.name);
    }
  }

  unguarded(): Named[] {
    const first = new Map<string, Named>();
    for (const { name, range, isAvoidable } of this.reads) {
      if (!first.has(name) && !this.tested.has(name) && !(isAvoidable && this.probes)) first.set(name, { name, range });
    }
    return [...first.values()];
  }

  private read(node: Identifier): void {
    if (node.name === "_VERSION") this.probes = true;
    if (!isVersioned(node) || this.scopes.variableOf(node)) return;
    const { context } = this.context.at(node);
    if (context === "protected") return;
    this.reads.push({ name: node.name, range: node.range, isAvoidable: context !== "always" || this.copied.has(node) });
  }

  private test(expression: Expression | undefined): void {
    if (!isVersioned(expression)) return;
    this.tested.add(expression.name);
    this.probes ||= expression.name !== "unpack";
  }
}

function isVersioned(node: Node | undefined): node is Identifier {
  return node?.type === "Identifier" && versionedGlobals.has(node.name);
}
