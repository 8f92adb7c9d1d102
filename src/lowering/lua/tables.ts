import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { isMultiple } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerList, lowerValue } from "./expressions";
import { FieldList } from "./field-list";
import { siteOf } from "./operand-names";
import { markNode } from "../../javascript/marks";

function nameOf(field: Lua.TableField): string | undefined {
  if (field.type === "TableKeyString") return field.key.name;
  return field.type === "TableKey" && field.key.type === "StringLiteral" ? field.key.value : undefined;
}

export function lowerTable(context: Context, node: Lua.TableConstructorExpression): JS.Expression {
  const { fields } = node;
  const firstItem = fields.findIndex((field) => field.type === "TableValue");
  const lastItem = fields.findLastIndex((field) => field.type === "TableValue");
  const isLiteral = fields.every((field, i) =>
    i >= firstItem && i <= lastItem ? field.type === "TableValue" : nameOf(field) !== undefined,
  );
  if (!isLiteral) return lowerComputedTable(context, node);
  const properties = new FieldList<JS.Property>(node);
  let previousEnd = node.range[0] + 1;
  const addComments = (until: number): void => {
    for (const mark of context.comments(previousEnd, until)) properties.add(markNode(mark));
  };
  fields.forEach((field, i) => {
    if (i > firstItem && i <= lastItem) return;
    addComments(field.range[0]);
    if (i === firstItem) properties.add(b.property("_array", b.array(lowerItems(context, node, firstItem, lastItem))));
    else
      properties.add(
        b.property(
          `$${nameOf(field)}`,
          context.temporaries.within(() => lowerValue(context, field.value)),
        ),
        field,
      );
    previousEnd = field.range[1];
  });
  const getsMetatable = context.file.analysis.getsMetatable.has(node);
  if (getsMetatable) properties.add(b.property("_meta", b.nil()));
  if (fields.length > 0 || getsMetatable) addComments(node.range[1]);
  return b.object(properties.finish());
}

function lowerItems(context: Context, node: Lua.TableConstructorExpression, first: number, last: number): b.Argument[] {
  const { fields } = node;
  const items = new FieldList<b.Argument>(node);
  for (let i = first; i <= last; i++) {
    const { value } = fields[i];
    items.add(
      context.temporaries.within(() =>
        i === fields.length - 1 ? lowerList(context, [value])[0] : lowerValue(context, value),
      ),
      fields[i],
    );
  }
  return items.finish();
}

/** One list keeps the order of evaluation; `null` in place of a key marks a positional value. */
function lowerComputedTable(context: Context, node: Lua.TableConstructorExpression): JS.Expression {
  const { fields } = node;
  const last = fields.at(-1)!;
  const trailing = last.type === "TableValue" && isMultiple(last.value) ? [last.value] : [];
  const entries = new FieldList<JS.Expression>(node);
  for (const field of fields.slice(0, fields.length - trailing.length)) {
    context.temporaries.within(() => {
      const key =
        field.type === "TableKey"
          ? lowerValue(context, field.key)
          : field.type === "TableValue"
            ? b.id("null")
            : b.string(field.key.name);
      entries.add(key, field);
      entries.add(lowerValue(context, field.value), field);
    });
  }
  const rest = trailing.map((value) => b.array(lowerList(context, [value])));
  return context.helper("construct", [b.array(entries.finish()), ...rest], siteOf(context, node.range[0]));
}
