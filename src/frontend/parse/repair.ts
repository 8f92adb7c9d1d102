import type { Numeral } from "../../../runtime/numerals";
import type { CallExpression, Expression, LuaVersion, Node, NumericLiteral, TableField } from "../ast";
import type { Source } from "../source";
import { hasIntegers } from "./error";
import type { MaskedSource } from "./mask";
import { readNumeral } from "./numerals";

type Range = [number, number];

/** luaparse's own forms of a call. */
type ShortCall =
  | { type: "StringCallExpression"; base: Expression; argument: Expression; range: Range }
  | { type: "TableCallExpression"; base: Expression; arguments: Expression; range: Range };

/** Turns luaparse's nodes into those of `ast.ts`. Each node mends its children as it is made, so nothing recurses. */
export class Repairer {
  constructor(
    private readonly source: Source,
    private readonly version: LuaVersion,
    private readonly masked: MaskedSource,
  ) {}

  mend(node: Node | ShortCall): void {
    switch (node.type) {
      case "Identifier":
        if (this.masked.names.size > 0) node.name = this.masked.names.get(node.range[0]) ?? node.name;
        return;
      case "MemberExpression":
      case "StringCallExpression":
      case "TableCallExpression":
        node.base = this.expression(node.base);
        return;
      case "CallExpression":
        node.base = this.expression(node.base);
        return this.list(node.arguments, node.range[1]);
      case "BinaryExpression":
      case "LogicalExpression":
        node.left = this.expression(node.left);
        node.right = this.expression(node.right);
        return;
      case "IndexExpression":
        node.base = this.expression(node.base);
        node.index = this.expression(node.index);
        return;
      case "UnaryExpression":
        node.argument = this.expression(node.argument);
        return;
      case "TableConstructorExpression":
        node.fields = node.fields.map((field) => this.field(field));
        return;
      case "LocalStatement":
        for (const variable of node.variables) {
          const attribute = this.masked.attributes.get(variable.range[0]);
          if (attribute) variable.attribute = attribute;
        }
        return this.list(node.init);
      case "AssignmentStatement":
        return this.list(node.init);
      case "CallStatement":
        node.expression = this.call(node.expression);
        return;
      case "ReturnStatement":
        return this.list(node.arguments);
      case "IfClause":
      case "ElseifClause":
      case "WhileStatement":
      case "RepeatStatement":
        node.condition = this.expression(node.condition);
        return;
      case "ForNumericStatement":
        node.start = this.expression(node.start);
        node.end = this.expression(node.end);
        node.step &&= this.expression(node.step);
        return;
      case "ForGenericStatement":
        return this.list(node.iterators);
      case "FunctionDeclaration": {
        const last = node.parameters.at(-1);
        if (last?.type === "VarargLiteral") node.parameters.splice(-1, 1, { type: last.type, range: last.range });
      }
    }
  }

  /** Makes a fresh node, which is smaller than luaparse's. That counts in a large data table. */
  private field(node: TableField): TableField {
    const { range } = node;
    const value = this.expression(node.value);
    switch (node.type) {
      case "TableKey":
        return { type: node.type, key: this.expression(node.key), value, range };
      case "TableKeyString":
        return {
          type: node.type,
          key: { type: "Identifier", name: node.key.name, range: node.key.range },
          value,
          range,
        };
      default:
        return { type: node.type, value, range: range[0] === value.range[0] ? value.range : range };
    }
  }

  /** @param callEnd The end of the call whose own brackets surround the list. */
  private list(nodes: Expression[], callEnd?: number): void {
    for (let i = 0; i < nodes.length; i++) nodes[i] = this.expression(nodes[i], callEnd);
  }

  private expression(node: Expression | ShortCall, callEnd?: number): Expression {
    const { range } = node;
    switch (node.type) {
      case "StringLiteral": {
        const value = this.masked.strings.get(range[0]) ?? this.source.text.slice(range[0] + 1, range[1] - 1);
        return { type: node.type, value, range };
      }
      case "NumericLiteral":
        return this.number(node);
      case "BooleanLiteral":
        return { type: node.type, value: node.value, range };
      case "NilLiteral":
        return { type: node.type, range };
      case "VarargLiteral":
        return this.keepBrackets({ type: node.type, range }, callEnd);
      case "CallExpression":
      case "StringCallExpression":
      case "TableCallExpression":
        return this.keepBrackets(this.call(node), callEnd);
      default:
        return node;
    }
  }

  private number({ type, value, range }: NumericLiteral): NumericLiteral {
    const { text } = this.source;
    let digitsEnd = range[0];
    while (digitsEnd < range[1] && text[digitsEnd] >= "0" && text[digitsEnd] <= "9") digitsEnd++;
    if (digitsEnd === range[1] && Number.isSafeInteger(value)) {
      return { type, value, isFloat: !hasIntegers(this.version), range };
    }
    const numeral = readNumeral(text.slice(range[0], range[1]), this.version) as Numeral;
    return { type, value: numeral.value, isFloat: numeral.isFloat, range };
  }

  private call(node: CallExpression | ShortCall): CallExpression {
    if (node.type === "CallExpression") return node;
    const argument = node.type === "StringCallExpression" ? this.expression(node.argument) : node.arguments;
    return { type: "CallExpression", base: node.base, arguments: [argument], range: node.range };
  }

  private keepBrackets(expression: Expression, callEnd: number | undefined): Expression {
    const { text } = this.masked;
    let close = expression.range[1];
    while (text.charCodeAt(close) <= 32) close++;
    if (text[close] !== ")" || close + 1 === callEnd) return expression;
    let open = expression.range[0] - 1;
    while (text.charCodeAt(open) <= 32) open--;
    return text[open] === "(" ? { type: "ParenthesizedExpression", expression, range: [open, close + 1] } : expression;
  }
}
