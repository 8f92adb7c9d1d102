// A namespace block as statements, in a `try` that closes it however it ends.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { fieldName, literalArgument } from "../../frontend/classes/lua-class/syntax";
import type { BlockSyntax, GlobalNameOf } from "../../frontend/classes/lua-class/syntax";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerList, lowerValue } from "../lua/expressions";
import { siteOf } from "../lua/operand-names";
import { lowerDeclaration, matchLiteralDeclaration, type ClassBindings } from "./declarations";
import { named, markNode } from "../../javascript/marks";

/** `finish` makes a statement of the call that stands for the Lua one. */
export function lowerNamespace(
  context: Context,
  { head, block }: BlockSyntax,
  outer: ClassBindings,
  nameOf: GlobalNameOf,
  finish: (call: JS.Expression) => JS.Statement,
): JS.Statement[] {
  const site = siteOf(context, head.range[0]);
  const opening = context.helper("openNamespace", [context.globals(), ...lowerList(context, head.arguments)], site);
  const name = literalArgument(head);
  const handle = b.id(context.names.local(name?.slice(name.lastIndexOf(".") + 1) ?? "namespace"));
  const complete = (...args: JS.Expression[]): JS.Statement =>
    finish(b.call(b.member(handle, named("complete", site)), args));
  const body =
    block.type === "TableConstructorExpression"
      ? [...context.names.scoped(() => lowerEntries(context, block, handle, name, new Map(outer), nameOf)), complete()]
      : [complete(lowerValue(context, block))];
  return [
    b.declare("const", [handle, opening]),
    {
      type: "TryStatement",
      block: b.block(body),
      finalizer: b.block([b.statement(b.call(b.member(handle, "close")))]),
    },
  ];
}

function lowerEntries(
  context: Context,
  { fields, range }: Lua.TableConstructorExpression,
  handle: JS.Identifier,
  namespace: string | undefined,
  bindings: ClassBindings,
  nameOf: GlobalNameOf,
): JS.Statement[] {
  const { comments, marksStatements } = context.file;
  const statements: JS.Statement[] = [];
  let previousEnd = range[0] + 1;
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    const before = context.comments(previousEnd, field.range[0]);
    if (comments.followsBlankLine(field.range[0])) before.push({ type: "blank" });
    if (marksStatements) before.push({ type: "statement", offset: field.range[0] });
    statements.push(...before.map((mark) => markNode(mark)));
    const declaration = matchLiteralDeclaration(field, fields[i + 1], nameOf);
    context.temporaries.within(() => {
      if (!declaration)
        return statements.push(b.statement(lowerEntry(context, field, handle, i === fields.length - 1)));
      const lowered = lowerDeclaration(context, declaration, bindings, nameOf);
      bindings.set(`${namespace}.${declaration.name}`, bindings.get(declaration.name)!);
      return statements.push(...lowered.statements, b.statement(lowered.call));
    });
    if (declaration?.extension) i++;
    previousEnd = fields[i].range[1];
  }
  return [...statements, ...context.comments(previousEnd, range[1]).map((mark) => markNode(mark))];
}

function lowerEntry(context: Context, field: Lua.TableField, handle: JS.Identifier, isLast: boolean): JS.Expression {
  if (field.type === "TableValue") {
    return b.call(
      b.member(handle, "add"),
      isLast ? lowerList(context, [field.value]) : [lowerValue(context, field.value)],
    );
  }
  const entries = b.member(handle, "entries");
  const name = fieldName(field);
  if (name !== undefined) return b.assign(b.member(entries, `$${name}`), lowerValue(context, field.value));
  const pair = [field.key, field.value].map((node) => lowerValue(context, node));
  return context.helper("rawSet", [entries, ...pair], siteOf(context, field.range[0]));
}
