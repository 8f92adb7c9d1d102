// Text that only returns data, as serialisers write it, needs no JavaScript: its values are made from its tree.
import type * as Runtime from "../../runtime";
import type { Results, Table, Value } from "../../runtime/core";
import type * as Lua from "../frontend/ast";
import { parseLua } from "../frontend/parse";
import type { Source } from "../frontend/source";
import { isTelling } from "./telling-words";

/** Spares most other texts a second parse. */
const MAY_BE_DATA = /^\s*return\s*(["'{[]|(-?[\w.]+\s*(,|$)))/;

function isData(node: Lua.Expression): boolean {
  switch (node.type) {
    case "StringLiteral":
      return !isTelling(node.value);
    case "UnaryExpression":
      return (
        node.operator === "-" && node.argument.type === "NumericLiteral" && typeof node.argument.value === "number"
      );
    case "TableConstructorExpression":
      return node.fields.every((field) => hasDataKey(field) && isData(field.value));
    default:
      return node.type === "NumericLiteral" || node.type === "BooleanLiteral" || node.type === "NilLiteral";
  }
}

function hasDataKey(field: Lua.TableField): boolean {
  if (field.type === "TableKey") return field.key.type !== "NilLiteral" && isData(field.key);
  return field.type === "TableValue" || !isTelling(field.key.name);
}

function nameOf(field: Lua.TableField): string | undefined {
  if (field.type === "TableKeyString") return field.key.name;
  return field.type === "TableKey" && field.key.type === "StringLiteral" ? field.key.value : undefined;
}

class Values {
  constructor(private readonly runtime: typeof Runtime) {}

  of(node: Lua.Expression): Value {
    if (node.type === "TableConstructorExpression") return this.table(node.fields);
    if (node.type === "NumericLiteral") return node.isFloat ? this.float(node.value as number) : node.value;
    if (node.type !== "UnaryExpression") return (node as Lua.StringLiteral).value;
    const { value, isFloat } = node.argument as Lua.NumericLiteral;
    return isFloat ? this.float(-value as number) : 0 - (value as number);
  }

  private float(value: number): Value {
    return this.runtime.dialect.level >= 53 ? this.runtime.float(value) : value;
  }

  /** The same table as `lowerTable` writes. */
  private table(fields: Lua.TableField[]): Table {
    const table: Table = {};
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      if (field.type !== "TableValue") {
        if (nameOf(field) === undefined) return this.computedTable(fields);
      } else if (table._array === undefined) table._array = [];
      else if (fields[i - 1].type !== "TableValue") return this.computedTable(fields);
    }
    for (const field of fields) {
      if (field.type === "TableValue") table._array!.push(this.of(field.value));
      else table[`$${nameOf(field)}`] = this.of(field.value);
    }
    return table;
  }

  private computedTable(fields: Lua.TableField[]): Table {
    const keyOf = (field: Lua.TableField): Value | null =>
      field.type === "TableKey" ? this.of(field.key) : (nameOf(field) ?? null);
    return this.runtime.construct(fields.flatMap((field) => [keyOf(field), this.of(field.value)]));
  }
}

/** Undefined unless the text only returns data. Throws `LuaSyntaxError`. */
export function constantChunkOf(
  runtime: typeof Runtime,
  source: Source,
  version: Lua.LuaVersion,
  isDescribed: boolean,
): Runtime.Chunk | undefined {
  if (!MAY_BE_DATA.test(source.text)) return undefined;
  const [statement] = parseLua(source, version).body;
  if (statement.type !== "ReturnStatement" || !statement.arguments.every(isData)) return undefined;
  const nodes = statement.arguments;
  const values = new Values(runtime);
  const results = (): Results => (nodes.length === 1 ? values.of(nodes[0]) : nodes.map((node) => values.of(node)));
  return runtime.constantChunk(source.name, results, isDescribed);
}
