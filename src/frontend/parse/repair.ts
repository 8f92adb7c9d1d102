import type { Numeral } from "../../../runtime/numerals";
import type {
  CallExpression,
  Expression,
  Identifier,
  LuaVersion,
  Node,
  NumericLiteral,
  Statement,
  TableField,
} from "../ast";
import type { Source } from "../source";
import { hasIntegers } from "./error";
import type { MaskedSource } from "./mask";
import * as nodes from "./nodes";
import { readNumeral } from "./numerals";

type Range = [number, number];

/** luaparse's own forms of a call. */
type ShortCall =
  | { type: "StringCallExpression"; base: Expression; argument: Expression; range: Range }
  | { type: "TableCallExpression"; base: Expression; arguments: Expression; range: Range };

/**
 * Turns luaparse's nodes into those of `ast.ts`. Each node mends its children as it is made, so nothing recurses.
 * The common nodes and the lists are made afresh, because luaparse's take several times the memory.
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
      case "TableValue":
      case "TableKey":
      case "TableKeyString":
        node.value = this.expression(node.value);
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
      case "IfStatement":
        node.clauses = node.clauses.slice();
        return;
      case "Chunk":
      case "DoStatement":
      case "ElseClause":
        node.body = this.block(node.body);
        return;
      case "IfClause":
      case "ElseifClause":
      case "WhileStatement":
      case "RepeatStatement":
        node.condition = this.expression(node.condition);
        node.body = this.block(node.body);
        return;
      case "ForNumericStatement":
        node.variable = this.identifier(node.variable);
        node.start = this.expression(node.start);
        node.end = this.expression(node.end);
        node.step &&= this.expression(node.step);
        node.body = this.block(node.body);
        return;
      case "ForGenericStatement":
        node.variables = this.list(node.variables);
        node.iterators = this.list(node.iterators);
        node.body = this.block(node.body);
        return;
      case "FunctionDeclaration":
        node.identifier &&= this.expression(node.identifier) as typeof node.identifier;
        node.body = this.block(node.body);
        node.parameters = node.parameters.map((parameter) =>
          parameter.type === "Identifier"
            ? this.identifier(parameter)
            : { type: parameter.type, range: parameter.range },
        );
    }
  }

  private block(statements: Statement[]): Statement[] {
    const block = statements.slice();
    for (let i = 0; i < block.length; i++) {
      const node = block[i];
      if (node.type === "LocalStatement" || node.type === "AssignmentStatement") {
        block[i] = new nodes.Assignment(node.type, node.variables, node.init, node.range) as Statement;
      }
    }
    return block;
  }

  private identifier({ name, range }: Identifier): Identifier {
    let shared = this.names.get(name);
    if (shared === undefined) this.names.set(name, (shared = name));
    return new nodes.Name(shared, range);
  }

  private field(node: TableField): TableField {
    const { value, range } = node;
    switch (node.type) {
      case "TableKey":
        return new nodes.Entry(node.type, this.expression(node.key), value, range);
      case "TableKeyString":
        return new nodes.Entry(node.type, this.identifier(node.key), value, range);
      default:
        return new nodes.Valued(node.type, value, range);
    }
  }

  /** @param callEnd The end of the call whose own brackets surround the list. */
  private list<Item extends Expression>(items: Item[], callEnd?: number): Item[] {
    const list = items.slice();
    for (let i = 0; i < list.length; i++) list[i] = this.expression(list[i], callEnd) as Item;
    return list;
  }

  private expression(node: Expression | ShortCall, callEnd?: number): Expression {
    const { range } = node;
    switch (node.type) {
      case "Identifier":
        return this.identifier(node);
      case "MemberExpression":
        return new nodes.Member(node.base, node.indexer, node.identifier, range);
      case "IndexExpression":
        return new nodes.Index(node.base, node.index, range);
      case "LogicalExpression":
      case "BinaryExpression":
        return new nodes.Operation(node.type, node.operator, node.left, node.right, range) as Expression;
      case "StringLiteral": {
        const value = this.masked.strings.get(range[0]) ?? this.source.text.slice(range[0] + 1, range[1] - 1);
        return new nodes.Valued(node.type, value, range);
      }
      case "TableConstructorExpression":
        return new nodes.Constructor(node.fields, range);
      case "NumericLiteral":
        return this.number(node);
      case "BooleanLiteral":
        return new nodes.Valued(node.type, node.value, range);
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

  private number({ value, range }: NumericLiteral): NumericLiteral {
    const { text } = this.source;
    let digitsEnd = range[0];
    while (digitsEnd < range[1] && text[digitsEnd] >= "0" && text[digitsEnd] <= "9") digitsEnd++;
    if (digitsEnd === range[1] && Number.isSafeInteger(value)) {
      return new nodes.Numeral(value, !hasIntegers(this.version), range);
    }
    const numeral = readNumeral(text.slice(range[0], range[1]), this.version) as Numeral;
    return new nodes.Numeral(numeral.value, numeral.isFloat, range);
  }

  private call(node: CallExpression | ShortCall): CallExpression {
    const { base, range } = node;
    if (node.type === "CallExpression") return new nodes.Call(base, node.arguments, range);
    const argument = node.type === "StringCallExpression" ? this.expression(node.argument) : node.arguments;
    return new nodes.Call(base, [argument], range);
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
