// A class's `function` statements as the methods of an ES class. They stay Lua functions, which take `self`.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { TableClass, TableMethod } from "../../frontend/classes/tables";
import { Paths, blockIn } from "../../frontend/classes/tables/syntax";
import { Access } from "../../program";
import * as b from "../../javascript/builders";
import { classDeclaration, methodDefinition } from "../classes/es-class";
import type { Context } from "../context";
import { lowerValue } from "../lua/expressions";
import { lowerFunction } from "../lua/functions";
import { siteOf } from "../lua/operand-names";
import { markNode } from "../../javascript/marks";
import { peek } from "./instances";

/** The methods that stand in one class, all from one block. */
export interface Body {
  model: TableClass;
  block: Lua.Statement[];
  methods: TableMethod[];
}

export function bodyOf(model: TableClass): Body | undefined {
  const statements = model.methods.filter(({ node, function: value }) => node === value);
  const block = statements[0]?.block;
  // Either would cut the block into several of JavaScript's.
  const splitsBlock = (statement: Lua.Statement): boolean =>
    statement.type === "LabelStatement" ||
    (statement.type === "LocalStatement" && statement.variables.some(({ attribute }) => attribute === "close"));
  if (!block || block.some(splitsBlock)) return undefined;
  const names = new Set(["constructor"]);
  const methods = statements.filter((each) => each.block === block && !names.has(each.name) && names.add(each.name));
  return methods.length > 0 ? { model, block, methods } : undefined;
}

/** The ES classes of one lowering of a file's top level. */
export class ClassWriter {
  private readonly written = new Map<Body, { name: string; members: JS.ClassBody["body"]; isAtOnce: boolean }>();
  /** What a run of methods comes to, which is written together at its end. */
  private readonly waiting: JS.Statement[] = [];

  constructor(private readonly context: Context) {}

  /** The class stands where its first method does. Each is lowered, and given to the table, where Lua defines it. */
  method(body: Body, node: Lua.FunctionDeclaration): JS.Statement[] {
    const { context } = this;
    const { base, identifier } = node.identifier as Lua.MemberExpression;
    const { waiting: statements } = this;
    if (!this.written.has(body)) statements.push(this.declare(body));
    const { name, members, isAtOnce } = this.written.get(body)!;
    const comments = context.file.comments.takeAbove(node.range[0]);
    const made = lowerFunction(context, node);
    const forms = formsOf(context, made);
    const store = (helper: "setIndex" | "define", ...args: JS.Expression[]): unknown =>
      statements.push(
        b.statement(context.helper(helper, [lowerValue(context, base), ...args], siteOf(context, node.range[0], base))),
      );
    if (forms) {
      members.push(...[{ type: "blank" } as const, ...comments].map((mark) => markNode<JS.MethodDefinition>(mark)));
      members.push(...forms.map((form, i) => methodDefinition(identifier.name + (i > 0 ? "$twin" : ""), form)));
    } else {
      statements.push(...comments.map((mark) => markNode(mark)));
      store("setIndex", b.string(identifier.name), made);
    }
    if (isAtOnce && node === body.methods.at(-1)!.node) store("define", b.id(name));
    if (!isAtOnce && forms) store("define", b.id(name), b.string(identifier.name));
    const next = body.block[body.block.indexOf(node) + 1];
    return body.methods.some((method) => method.node === next) ? [] : statements.splice(0);
  }

  /** Whether nothing can tell one assignment of all the methods from one for each. */
  private definesAtOnce({ model, block, methods }: Body): boolean {
    const first = block.indexOf(methods[0].function);
    const { knowledge, scopes } = this.context;
    const { target } = model;
    if (target.type !== "Identifier") return false;
    return methods.every((method, i) => {
      const { base } = method.function.identifier as Lua.MemberExpression;
      // An alias may hold another table by now.
      const isTarget =
        base.type === "Identifier" &&
        base.name === target.name &&
        scopes.variableOf(base) === scopes.variableOf(target);
      return isTarget && block[first + i] === method.node && knowledge.writing(base) === Access.Plain;
    });
  }

  private declare(body: Body): JS.Statement {
    const parent = this.parentOf(body);
    const name = this.context.names.claim(body.model.name);
    const members: JS.ClassBody["body"] = [];
    this.written.set(body, { name, members, isAtOnce: this.definesAtOnce(body) });
    return classDeclaration(name, parent, members);
  }

  private parentOf({ model: { parent }, block, methods }: Body): JS.Expression | undefined {
    const { context } = this;
    const paths = new Paths(context.scopes);
    const key = paths.keyOf(parent);
    if (key === undefined) return undefined;
    const isInScope = (other: Body): boolean => other.block === block || other.block === context.scope.node.body;
    for (const [other, { name }] of this.written) {
      if (paths.keyOf(other.model.target) === key && isInScope(other)) return b.id(name);
    }
    // A parent that is set after the methods may not be declared yet.
    return parent!.range[0] < methods[0].node.range[0] && this.isVisible(parent!, block, methods[0].node)
      ? context.helper("classBehind", [peek(context, parent!)])
      : undefined;
  }

  /** Whether the variable that a path starts from is still in scope at a statement of `block`. */
  private isVisible(path: Lua.Expression, block: Lua.Statement[], statement: Lua.Node): boolean {
    const [start] = path.range;
    const hides = (statements: Lua.Statement[]): boolean =>
      statements.some((each) => {
        const inner = blockIn(each, statements);
        if (!inner || start < each.range[0] || start >= each.range[1]) return false;
        return statement.range[0] >= each.range[1] || (inner !== block && hides(inner));
      });
    return !hides(this.context.scope.node.body);
  }
}

/** A function and its twin, unless the program wraps its functions. */
function formsOf({ names }: Context, made: JS.Expression): JS.FunctionExpression[] | undefined {
  const isPair =
    made.type === "CallExpression" && (made.callee as JS.Identifier).name === names.helpers.get("withTwin");
  const forms = isPair ? made.arguments : [made];
  return forms.every((form) => form.type === "FunctionExpression") ? forms : undefined;
}
