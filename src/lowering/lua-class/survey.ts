// What lowering a node needs to know about its surroundings.
import type * as Lua from "../../frontend/ast";
import { callOf, matchBlock, matchKeyword, type GlobalNameOf } from "../../frontend/classes/lua-class/syntax";
import { blocksOf, nodesOf } from "../../frontend/node-index";
import { matchLiteralDeclaration, type ClassBindings, type Declaration } from "./declarations";
import { dependsOnOrder } from "./switch";
import { receiverOf } from "./try";

export interface Placed {
  /** Undefined for a namespace. */
  declaration: Declaration | undefined;
  /** Shared with the declarations before it in its block, unless it `isFirst`. */
  bindings: ClassBindings;
  isFirst: boolean;
}

export class Survey {
  readonly declarations = new Map<Lua.Statement, Placed>();
  /** The `extends` statements that belong to the declaration before them. */
  readonly extensions = new Set<Lua.Statement>();
  /** The helper that an expression passes through: the `chain` of `chain:catch(…):finally(…)`, and a called `class`. */
  readonly wrappers = new Map<Lua.Node, "finallyFollows" | "classKeyword">();
  /** The tables of cases whose order has to be kept. */
  readonly orderedCases = new Set<Lua.Node>();

  constructor(
    chunk: Lua.Chunk,
    private readonly nameOf: GlobalNameOf,
  ) {
    for (const { body } of blocksOf(chunk)) this.findDeclarations(body);
    for (const node of nodesOf(chunk, "CallExpression", "TableConstructorExpression")) {
      const chain = receiverOf(receiverOf(node, "finally"), "catch");
      if (chain) this.wrappers.set(chain, "finallyFollows");
      const head = matchKeyword(node, "class", nameOf);
      if (head) this.wrappers.set(head.base, "classKeyword");
      const cases = this.casesIn(node);
      if (cases?.type === "TableConstructorExpression" && dependsOnOrder(cases, nameOf)) this.orderedCases.add(cases);
    }
  }

  private casesIn(node: Lua.Node): Lua.Expression | undefined {
    if (node.type !== "TableConstructorExpression") return matchBlock(node, "switch", this.nameOf)?.block;
    return node.fields.some((field) => field.type === "TableKey" && this.nameOf(field.key) === "default")
      ? node
      : undefined;
  }

  private findDeclarations(body: Lua.Statement[]): void {
    const bindings: ClassBindings = new Map();
    // A `goto` cuts the block into several in JavaScript, and may skip a class.
    const hasLabels = body.some((statement) => statement.type === "LabelStatement");
    let isFirst = true;
    body.forEach((statement, i) => {
      const declaration = matchLiteralDeclaration(statement, body[i + 1], this.nameOf);
      if (!declaration && !matchBlock(callOf(statement), "namespace", this.nameOf)) return;
      this.declarations.set(statement, { declaration, bindings, isFirst });
      if (declaration?.extension) this.extensions.add(body[i + 1]);
      isFirst = hasLabels;
    });
  }
}
