import type { Numeral } from "../../../runtime/numerals";
import type { CallExpression, Expression, Identifier, LuaVersion, Node, NumericLiteral, TableField } from "../ast";
import type { Source } from "../source";
import { hasIntegers } from "./error";
import type { MaskedSource } from "./mask";
import { readNumeral } from "./numerals";

type Range = [number, number];

/** luaparse's own forms of a call. */
type ShortCall =
  | { type: "StringCallExpression"; base: Expression; argument: Expression; range: Range }
  | { type: "TableCallExpression"; base: Expression; arguments: Expression; range: Range };

/**
 * Turns luaparse's nodes into those of `ast.ts`. Each node mends its children as it is made, so nothing recurses.
 * The common nodes and the lists are made afresh, because luaparse's take twice the memory and a build keeps them all.
 */
export class Repairer {
  /** One string for each name, which is then hashed once. */
  private readonly names = new Map<string, string>();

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
        node.base = this.expression(node.base);
        node.identifier = this.identifier(node.identifier);
        return;
      case "StringCallExpression":
      case "TableCallExpression":
        node.base = this.expression(node.base);
        return;
      case "CallExpression":
        node.base = this.expression(node.base);
        node.arguments = this.list(node.arguments, node.range[1]);
        return;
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
        node.variables = this.list(node.variables);
        for (const variable of node.variables) {
          const attribute = this.masked.attributes.get(variable.range[0]);
          if (attribute) variable.attribute = attribute;
        }
        node.init = this.list(node.init);
        return;
      case "AssignmentStatement":
        node.variables = this.list(node.variables);
        node.init = this.list(node.init);
        return;
      case "CallStatement":
        node.expression = this.call(node.expression);
        return;
      case "ReturnStatement":
        node.arguments = this.list(node.arguments);
        return;
      case "IfClause":
      case "ElseifClause":
      case "WhileStatement":
      case "RepeatStatement":
        node.condition = this.expression(node.condition);
        return;
      case "ForNumericStatement":
        node.variable = this.identifier(node.variable);
        node.start = this.expression(node.start);
        node.end = this.expression(node.end);
        node.step &&= this.expression(node.step);
        return;
      case "ForGenericStatement":
        node.variables = this.list(node.variables);
        node.iterators = this.list(node.iterators);
        return;
      case "FunctionDeclaration":
        node.identifier &&= this.expression(node.identifier) as typeof node.identifier;
        node.parameters = node.parameters.map((parameter) =>
          parameter.type === "Identifier"
            ? this.identifier(parameter)
            : { type: parameter.type, range: parameter.range },
        );
    }
  }

  private identifier({ type, name, range }: Identifier): Identifier {
    let shared = this.names.get(name);
    if (shared === undefined) this.names.set(name, (shared = name));
    return { type, name: shared, range, binding: undefined };
  }

  private field(node: TableField): TableField {
    const { range } = node;
    const value = this.expression(node.value);
    switch (node.type) {
      case "TableKey":
        return { type: node.type, key: this.expression(node.key), value, range };
      case "TableKeyString":
        return { type: node.type, key: this.identifier(node.key), value, range };
      default:
        return { type: node.type, value, range: range[0] === value.range[0] ? value.range : range };
    }
  }

  /** @param callEnd The end of the call whose own brackets surround the list. */
  private list<Item extends Expression>(nodes: Item[], callEnd?: number): Item[] {
    const list = nodes.slice();
    for (let i = 0; i < list.length; i++) list[i] = this.expression(list[i], callEnd) as Item;
    return list;
  }

  private expression(node: Expression | ShortCall, callEnd?: number): Expression {
    const { range } = node;
    switch (node.type) {
      case "Identifier":
        return this.identifier(node);
      case "MemberExpression":
        return { type: node.type, indexer: node.indexer, identifier: node.identifier, base: node.base, range };
      case "IndexExpression":
        return { type: node.type, base: node.base, index: node.index, range };
      case "LogicalExpression":
        return { type: node.type, operator: node.operator === "or" ? "or" : "and", left: node.left, right: node.right, range };
      case "BinaryExpression":
        return { type: node.type, operator: node.operator, left: node.left, right: node.right, range };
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
    const { base, range } = node;
    if (node.type === "CallExpression") return { type: node.type, base, arguments: node.arguments, range };
    const argument = node.type === "StringCallExpression" ? this.expression(node.argument) : node.arguments;
    return { type: "CallExpression", base, arguments: [argument], range };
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
