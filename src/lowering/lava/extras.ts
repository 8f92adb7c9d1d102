// What `defineLava` is told about a class beside its methods.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import type { LavaClassModel } from "../../frontend/classes/lava";
import { membersOf, wordCalledBy } from "../../frontend/classes/lava/body";
import * as b from "../../javascript/builders";
import { addFieldsOfSelf, fieldsOfClass } from "../classes/fields";
import type { Context } from "../context";

export function extrasOf(context: Context, model: LavaClassModel, keywords: Keywords): JS.Property[] {
  noteFields(context, model);
  const borrowed = borrowedKeysOf(model, keywords);
  return borrowed.length > 0 ? [b.property("borrowed", b.array(borrowed.map(b.string)))] : [];
}

/** The names used as `self.name` that the table of members does not give. */
function noteFields(context: Context, model: LavaClassModel): void {
  const fields = new Set(model.accessors.map(({ member }) => member));
  for (const method of model.methods) addFieldsOfSelf(context.scopes, method.function, fields);
  for (const { name, value } of model.members)
    if (isWrittenOut(value) && value.type !== "NilLiteral") fields.delete(name);
  for (const name of fields) fieldsOfClass(context, model.name).add(name);
}

/** A reset must not replace `log` in `shared_block { log = Log }` with a copy. */
function borrowedKeysOf(model: LavaClassModel, keywords: Keywords): string[] {
  const block = model.body.find((statement) => wordCalledBy(statement, keywords) === "shared_block");
  const contents = block?.type === "CallStatement" ? block.expression.arguments[0] : undefined;
  return (contents ? membersOf(contents).members : [])
    .filter(({ value }) => !isWrittenOut(value))
    .map(({ name }) => name);
}

function isWrittenOut(value: Lua.Expression): boolean {
  if (value.type === "TableConstructorExpression") return value.fields.every((field) => isWrittenOut(field.value));
  return !/^(Identifier|VarargLiteral|(Member|Index|Call|Logical|Parenthesized)Expression)$/.test(value.type);
}
