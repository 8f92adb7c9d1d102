// `accessor "Name->name"`  →  `SetName(value) { this.$name = value; … }` and `GetName() { return this.$name; }`
import type * as JS from "estree";
import { accessorNames } from "../../frontend/classes/lava/inlining";
import type { AccessorModel } from "../../frontend/classes/model";
import * as b from "../builders";
import type { Context } from "../context";
import { receiverField } from "../lua/access";
import { siteOf } from "../lua/operand-names";

export function lowerAccessor(context: Context, accessor: AccessorModel): JS.MethodDefinition[] {
  const { marks, comments } = context.file;
  const [offset] = accessor.node.range;
  const field = (): JS.MemberExpression => receiverField(context, accessor.member, siteOf(context, offset));
  const value = b.id("value");
  const methods = accessorNames(accessor).map((name): JS.MethodDefinition => {
    const body = name.startsWith("Get")
      ? b.func([], [b.returns(field())])
      : b.func([value], [b.statement(b.assign(field(), value)), b.returns(context.runtime("none"))]);
    const key = b.property(name, body).key as JS.Expression;
    return { type: "MethodDefinition", key, value: body, kind: "method" } as JS.MethodDefinition;
  });
  const above = [{ type: "blank" } as const, ...(context.isRepeat ? [] : comments.takeAbove(offset))];
  return [...above.map((mark) => marks.line<JS.MethodDefinition>(mark)), ...methods];
}
