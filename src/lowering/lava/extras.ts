// What `defineLava` is told about a class beside its methods.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import type { LavaClassModel } from "../../frontend/classes/lava";
import { membersOf, wordCalledBy } from "../../frontend/classes/lava/body";
import type { Scopes } from "../../frontend/scopes";
import * as b from "../builders";
import { addFieldsOfSelf } from "../classes/fields";

/** A method of this name would be the ES constructor. */
export function spellingOf(method: string): string {
  return method === "constructor" ? "constructor$" : method;
}

export function extrasOf(model: LavaClassModel, scopes: Scopes, keywords: Keywords): JS.Expression[] {
  const lists = { fields: fieldsOf(model, scopes), borrowed: borrowedKeysOf(model, keywords) };
  const properties = Object.entries(lists)
    .filter(([, names]) => names.length > 0)
    .map(([key, names]) => b.property(key, b.array(names.map(b.string))));
  const renamed = model.methods.find(({ name }) => spellingOf(name) !== name)?.name;
  if (renamed) properties.push(b.property("names", b.object([b.property(spellingOf(renamed), b.string(renamed))])));
  return properties.length > 0 ? [b.object(properties)] : [];
}

/** The names used as `self.name` that the table of members does not give. */
function fieldsOf(model: LavaClassModel, scopes: Scopes): string[] {
  const fields = new Set(model.accessors.map(({ member }) => member));
  for (const method of model.methods) addFieldsOfSelf(scopes, method.function, fields);
  for (const { name, value } of model.members)
    if (isWrittenOut(value) && value.type !== "NilLiteral") fields.delete(name);
  return [...fields];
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
