// `class B extends A { … }`, followed by the statement that declares it to Lua.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { dottedName, literalArgument, matchDeclaration } from "../../frontend/classes/lua-class/syntax";
import type { DeclarationSyntax, GlobalNameOf } from "../../frontend/classes/lua-class/syntax";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerList, lowerValue } from "../lua/expressions";
import { siteOf } from "../lua/operand-names";
import { lowerBody } from "./methods";
import { classDeclaration } from "../classes/es-class";
import { named } from "../../javascript/marks";

export interface Declaration extends DeclarationSyntax {
  name: string;
  body: Lua.TableConstructorExpression | undefined;
}

/** The ES classes that the JavaScript block has named so far, by the names that Lua has for them. */
export type ClassBindings = Map<string, string>;

export interface LoweredDeclaration {
  statements: JS.Statement[];
  /** The call that stands for the Lua one. */
  call: JS.Expression;
}

/** Matches a declaration whose name and body the source shows. */
export function matchLiteralDeclaration(
  item: Lua.Node,
  next: Lua.Node | undefined,
  nameOf: GlobalNameOf,
): Declaration | undefined {
  const syntax = matchDeclaration(item, next, nameOf);
  const name = syntax && literalArgument(syntax.head);
  const body = syntax?.completion?.arguments[0];
  if (!syntax || name === undefined || (body && body.type !== "TableConstructorExpression")) return undefined;
  return { ...syntax, name, body };
}

export function lowerDeclaration(
  context: Context,
  { name, head, extension, body }: Declaration,
  bindings: ClassBindings,
  nameOf: GlobalNameOf,
): LoweredDeclaration {
  const statements: JS.Statement[] = [];
  const superClass = lowerParent(context, extension?.arguments[0], bindings, statements, nameOf);
  const id = b.id(context.names.claim(name));
  bindings.set(name, id.name);
  const parents = extension && lowerList(context, extension.arguments);
  const lowered = body && lowerBody(context, body, name);
  statements.push(classDeclaration(id.name, superClass, lowered?.methods ?? []));

  const listOf = (names: string[] = []): JS.Expression[] => (names.length > 0 ? [b.array(names.map(b.string))] : []);
  const step = (owner: JS.Expression, method: string, at: Lua.Node, args: b.Argument[]): JS.Expression =>
    b.call(b.member(owner, named(method, siteOf(context, at.range[0]))), args);
  const { source } = context.file.analysis;
  const start = [context.globals(), b.string(name), id];
  const site = siteOf(context, head.range[0]);
  const hasNamedParents =
    !extension ||
    (extension.arguments.length > 0 &&
      extension.arguments.every(({ type }) => type === "StringLiteral") &&
      source.lineAt(extension.range[0]) === source.lineAt(site.offset));
  if (lowered && !lowered.members && hasNamedParents)
    return { statements, call: context.helper("defineClass", [...start, ...(parents ?? [])], site) };
  let call: JS.Expression = context.helper("declareClass", start, site);
  if (extension) call = step(call, "extends", extension, parents!);
  const args = lowered ? [lowered.members ?? b.object([]), ...listOf(lowered.replaceable)] : [];
  return { statements, call: step(call, "body", extension ?? head, args) };
}

/** The runtime corrects the ES parent if `extends` finds another, so this only has to be the likely one. */
function lowerParent(
  context: Context,
  parent: Lua.Expression | undefined,
  bindings: ClassBindings,
  statements: JS.Statement[],
  nameOf: GlobalNameOf,
): JS.Expression {
  if (parent === undefined) return context.runtime("LuaObject");
  const name = parent.type === "StringLiteral" ? parent.value : dottedName(parent, nameOf);
  if (name === undefined) {
    const isLocal = parent.type === "Identifier" && context.scopes.variableOf(parent) !== undefined;
    return isLocal ? context.helper("parentClass", [lowerValue(context, parent)]) : context.runtime("LuaObject");
  }
  if (!bindings.has(name)) {
    bindings.set(name, context.names.claim(name.slice(name.lastIndexOf(".") + 1)));
    statements.push(b.declare("const", [b.id(bindings.get(name)!), context.helper("parentClass", [b.string(name)])]));
  }
  return b.id(bindings.get(name)!);
}
