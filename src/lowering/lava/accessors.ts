// `accessor "Name->name"`  →  `SetName$(value) { this.$name = value; }` and `GetName$() { return this.$name; }`
import type * as JS from "estree";
import { accessorNames, type AccessorModel } from "../../frontend/classes/model";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { receiverField } from "../lua/access";
import { siteOf } from "../lua/operand-names";
import { methodDefinition } from "../classes/es-class";
import { markNode } from "../../javascript/marks";

export function lowerAccessor(context: Context, accessor: AccessorModel): JS.MethodDefinition[] {
  const { comments } = context.file;
  const [offset] = accessor.node.range;
  const field = (): JS.MemberExpression => receiverField(accessor.member, siteOf(context, offset));
  const value = b.id("value");
  const methods = accessorNames(accessor).map((name): JS.MethodDefinition => {
    const form = context.knowledge.methodForm(name);
    if (name.startsWith("Get")) return methodDefinition(name + (form ?? "$"), b.func([], [b.returns(field())]));
    const ending = form === "$" ? [] : [b.returns(context.runtime("none"))];
    return methodDefinition(
      name + (form ?? "$all"),
      b.func([value], [b.statement(b.assign(field(), value)), ...ending]),
    );
  });
  const above = [{ type: "blank" } as const, ...(context.isRepeat ? [] : comments.takeAbove(offset))];
  return [...above.map((mark) => markNode<JS.MethodDefinition>(mark)), ...methods];
}
