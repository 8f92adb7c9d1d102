// Writes a file's tree down as instructions, and notes which cell or list stands for which node.
import { FALSE, NIL } from "../../standard/kinds";
import type * as Lua from "../ast";
import type { Scopes, Variable } from "../scopes";
import { alwaysReturns, isLiteral, isMultiple, leftOperand } from "../walk";
import {
  CHUNK_VARARGS,
  COUNTING,
  EXTENDS,
  Fixed,
  IS_TAIL,
  LIFETIME_NAMES,
  NO_LIST,
  NO_NAME,
  Op,
  PASSES_SELF,
  type Flows,
} from "./instructions";
import { messagesOf, numberFrom } from "./settled";

const EVENTS: Record<Lua.BinaryExpression["operator"], string> = {
  ...{ "+": "__add", "-": "__sub", "*": "__mul", "/": "__div", "//": "__idiv", "%": "__mod", "^": "__pow" },
  ...{ "&": "__band", "|": "__bor", "~": "__bxor", "<<": "__shl", ">>": "__shr", "..": "__concat" },
  ...{ "==": "__eq", "~=": "__eq", "<": "__lt", ">": "__lt", "<=": "__le", ">=": "__le" },
};
const UNARY_EVENTS = { "-": "__unm", "~": "__bnot", "#": "__len", not: "not" };

/** In a constructor with more fields, the data is summed up: its tables count as one, and its strings are not listed. */
const LONGEST_LISTED_TABLE = 300;

/** What class recognition has seen, which the instructions alone would not show. */
export interface ClassHints {
  /** The statements that give a lava class a method. */
  methods: Set<Lua.Node>;
  /** The class that each of lua-class's `extends` calls belongs to. */
  extensions: Map<Lua.Node, string>;
}

/** The numbers by which lowering asks about a node. */
export interface Places {
  cells: Map<Lua.Expression | Variable, number>;
  lists: Map<Lua.CallExpression | Lua.ForGenericStatement, number>;
}

export class Recorder implements Places {
  readonly cells = new Map<Lua.Expression | Variable, number>();
  readonly lists = new Map<Lua.CallExpression | Lua.ForGenericStatement, number>();
  readonly globalsRead = new Set<string>();
  readonly globalsWritten = new Set<string>();
  private readonly code: number[] = [];
  private readonly names = new Map<string, number>();
  private readonly constants = new Map<string, number>();
  private readonly messages = new Set<Lua.StringLiteral>();
  private cellCount: number = Fixed.Count;
  private listCount = CHUNK_VARARGS + 1;
  private varargs = CHUNK_VARARGS;

  constructor(
    private readonly scopes: Scopes,
    private readonly hints: ClassHints,
  ) {}

  record(chunk: Lua.Chunk): Flows {
    this.bind(this.scopes.environment, Fixed.Environment);
    this.body(chunk.body);
    const offsets = new Int32Array(this.listCount);
    for (const [node, list] of this.lists) offsets[list] = node.range[0];
    return { code: new Int32Array(this.code), strings: [...this.names.keys()], offsets, cellCount: this.cellCount };
  }

  private name(text: string): number {
    let name = this.names.get(text);
    if (name === undefined) this.names.set(text, (name = this.names.size));
    return name;
  }

  private string(text: string): number {
    let cell = this.constants.get(text);
    if (cell === undefined) {
      this.constants.set(text, (cell = this.cellCount++));
      this.code.push(Op.String, cell, this.name(text));
    }
    return cell;
  }

  /** Adds an instruction whose first operand is a new cell. */
  private make(op: Op, first: number, second?: number, third?: number): number {
    const { code } = this;
    code.push(op, this.cellCount, first);
    if (second !== undefined) code.push(second);
    if (third !== undefined) code.push(third);
    return this.cellCount++;
  }

  private operate(event: string, left: number, right: number): number {
    return numberFrom(event, left, right) ?? this.make(Op.Operate, this.name(event), left, right);
  }

  /** A variable that never changes shares the cell of its value. */
  private bind(variable: Variable, value: number): void {
    this.cells.set(variable, variable.isReassigned ? this.make(Op.Flow, value) : value);
  }

  private body(statements: Lua.Statement[]): void {
    this.block(statements);
    if (!alwaysReturns(statements)) this.code.push(Op.Return, 0, NO_LIST);
  }

  private block(statements: Lua.Statement[]): void {
    for (const statement of statements) this.statement(statement);
  }

  private statement(node: Lua.Statement): void {
    switch (node.type) {
      case "LocalStatement": {
        const values = this.adjusted(node.init, node.variables.length);
        return node.variables.forEach((name, i) => {
          this.bind(this.scopes.variableOf(name)!, values[i]);
          if (name.attribute === "close") this.code.push(Op.Close, values[i]);
        });
      }
      case "AssignmentStatement": {
        const values = this.adjusted(node.init, node.variables.length);
        return node.variables.forEach((target, i) => this.assign(target, values[i], node));
      }
      case "FunctionDeclaration": {
        const cell = this.cellCount++;
        if (node.isLocal) this.bind(this.scopes.variableOf(node.identifier as Lua.Identifier)!, cell);
        this.function(node, cell);
        return node.isLocal ? undefined : this.assign(node.identifier!, cell, node);
      }
      case "CallStatement":
        return void this.call(node.expression);
      case "ReturnStatement":
        return this.emit([Op.Return], this.values(node.arguments, node.arguments.length === 1));
      case "IfStatement":
        for (const clause of node.clauses) {
          if (clause.type !== "ElseClause") this.value(clause.condition);
          this.block(clause.body);
        }
        return;
      case "WhileStatement":
      case "RepeatStatement":
        this.block(node.body);
        return void this.value(node.condition);
      case "DoStatement":
        return this.block(node.body);
      case "ForNumericStatement": {
        this.value(node.end);
        const counter = this.operate(COUNTING, this.value(node.start), node.step ? this.value(node.step) : Fixed.Small);
        this.bind(this.scopes.variableOf(node.variable)!, counter);
        return this.block(node.body);
      }
      case "ForGenericStatement": {
        const list = this.listCount++;
        this.lists.set(node, list);
        this.emit([Op.Loop, list], this.values(node.iterators));
        node.variables.forEach((name, i) => {
          const value = this.make(Op.Pick, list, i);
          this.bind(this.scopes.variableOf(name)!, i === 0 ? this.make(Op.Filter, value, ~NIL, 1) : value);
        });
        return this.block(node.body);
      }
    }
  }

  private emit(head: number[], values: number[]): void {
    for (let i = 0; i < head.length; i++) this.code.push(head[i]);
    for (let i = 0; i < values.length; i++) this.code.push(values[i]);
  }

  private environmentOf(global: Lua.Identifier): number {
    return this.cells.get(this.scopes.environmentOf(global))!;
  }

  private assign(target: Lua.AssignmentTarget, value: number, statement: Lua.Statement): void {
    if (target.type !== "Identifier")
      return void this.code.push(Op.Set, this.value(target.base), this.key(target), value);
    const variable = this.scopes.variableOf(target);
    if (variable) return void this.code.push(Op.Flow, this.cells.get(variable)!, value);
    this.globalsWritten.add(target.name);
    if (this.hints.methods.has(statement))
      this.code.push(Op.Method, this.environmentOf(target), this.name(target.name), value);
    else this.code.push(Op.Set, this.environmentOf(target), this.string(target.name), value);
  }

  private key(node: Lua.MemberExpression | Lua.IndexExpression): number {
    return node.type === "MemberExpression" ? this.string(node.identifier.name) : this.value(node.index);
  }

  private listOf(node: Lua.Expression, isTail = false): number {
    return node.type === "CallExpression" ? this.call(node, isTail) : this.varargs;
  }

  private values(nodes: Lua.Expression[], isTail = false): number[] {
    const count = nodes.length - Number(isMultiple(nodes.at(-1)));
    const values = [count];
    for (let i = 0; i < count; i++) values.push(this.value(nodes[i]));
    values.push(count < nodes.length ? this.listOf(nodes[count], isTail) : NO_LIST);
    return values;
  }

  private adjusted(nodes: Lua.Expression[], count: number): number[] {
    if (nodes.length >= count) return nodes.map((node) => this.value(node));
    const cells = this.values(nodes).slice(1);
    const list = cells.pop()!;
    for (let i = 0; cells.length < count; i++) cells.push(list === NO_LIST ? Fixed.Nil : this.make(Op.Pick, list, i));
    return cells;
  }

  /** Starts at the far end of a chain, which is as deep as it is long. */
  private value(node: Lua.Expression): number {
    if (isUnplaced(node)) return this.evaluate(node);
    const known = this.cells.get(node);
    if (known !== undefined) return known;
    const chain: Lua.Expression[] = [];
    for (let inner = innerOf(node); inner && leftOperand(inner) && !this.cells.has(inner); inner = innerOf(inner))
      chain.push(inner);
    while (chain.length > 0) this.remember(chain.pop()!);
    return this.remember(node);
  }

  private remember(node: Lua.Expression): number {
    const cell = this.evaluate(node);
    this.cells.set(node, cell);
    return cell;
  }

  private evaluate(node: Lua.Expression): number {
    switch (node.type) {
      case "Identifier": {
        const variable = this.scopes.variableOf(node);
        if (!variable || node.name === "_ENV") this.globalsRead.add(node.name);
        return variable
          ? this.cells.get(variable)!
          : this.make(Op.Get, this.environmentOf(node), this.string(node.name));
      }
      case "MemberExpression":
      case "IndexExpression":
        return this.make(Op.Get, this.value(node.base), this.key(node));
      case "StringLiteral":
        return this.messages.has(node) ? Fixed.Listed : this.string(node.value);
      case "NumericLiteral":
        return node.isFloat ? Fixed.Float : node.value >= 0 && node.value < 2 ** 32 ? Fixed.Small : Fixed.Integer;
      case "NilLiteral":
        return Fixed.Nil;
      case "BooleanLiteral":
        return node.value ? Fixed.True : Fixed.False;
      case "CallExpression":
      case "VarargLiteral":
        return this.make(Op.Pick, this.listOf(node), 0);
      case "ParenthesizedExpression":
        return this.value(node.expression);
      case "FunctionDeclaration":
        return this.function(node, this.cellCount++);
      case "TableConstructorExpression":
        return this.table(node);
      case "UnaryExpression": {
        const operand = this.value(node.argument);
        return this.operate(UNARY_EVENTS[node.operator], operand, operand);
      }
      case "BinaryExpression":
        return this.operate(EVENTS[node.operator], this.value(node.left), this.value(node.right));
      case "LogicalExpression": {
        const isAnd = node.operator === "and";
        const cell = this.make(Op.Filter, this.value(node.left), isAnd ? NIL | FALSE : ~(NIL | FALSE), Number(!isAnd));
        this.code.push(Op.Flow, cell, this.value(node.right));
        return cell;
      }
    }
  }

  /** The dotted name of a global or of a field under it. */
  private pathOf(node: Lua.Expression): number {
    let path = "";
    for (; node.type === "MemberExpression" && path.length < 100; node = node.base)
      path = `.${node.identifier.name}${path}`;
    const { environment } = this.scopes;
    const isGlobal =
      node.type === "Identifier" &&
      !node.binding &&
      this.scopes.environmentOf(node) === environment &&
      !environment.isUsed;
    return isGlobal ? this.name((node as Lua.Identifier).name + path) : NO_NAME;
  }

  private call(node: Lua.CallExpression, isTail = false): number {
    const { base } = node;
    const isMethod = base.type === "MemberExpression" && base.indexer === ":";
    const list = this.listCount++;
    const extended = this.hints.extensions.get(node);
    const path = extended === undefined ? this.pathOf(isMethod ? base.base : base) : this.name(extended);
    const flags = (isTail ? IS_TAIL : 0) | (isMethod ? PASSES_SELF : 0) | (extended === undefined ? 0 : EXTENDS);
    for (const message of messagesOf(node, this.scopes)) this.messages.add(message);
    const callee =
      base.type === "MemberExpression"
        ? [Op.Send, list, flags, path, this.value(base.base), this.name(base.identifier.name)]
        : [Op.Call, list, flags, path, this.value(base)];
    this.lists.set(node, list);
    this.emit(callee, this.values(node.arguments));
    return list;
  }

  private function(node: Lua.FunctionDeclaration, cell: number): number {
    const { parameters, argumentTable } = this.scopes.functions.get(node)!;
    const outer = this.varargs;
    const cells = parameters.map(() => this.cellCount++);
    this.cells.set(node, cell);
    this.code.push(Op.Function, cell, (this.varargs = this.listCount++), cells.length, ...cells);
    parameters.forEach((variable, i) => this.bind(variable, cells[i]));
    if (argumentTable?.isUsed) {
      const table = this.make(Op.Table, 0);
      this.code.push(Op.Append, table, 0, this.varargs, Op.Initialise, table, this.string("n"), Fixed.Small);
      this.cells.set(argumentTable, this.make(Op.Flow, table));
      this.code.push(Op.Flow, this.cells.get(argumentTable)!, Fixed.Nil);
    }
    this.body(node.body);
    this.code.push(Op.End);
    this.varargs = outer;
    return cell;
  }

  private table(node: Lua.TableConstructorExpression): number {
    const { fields } = node;
    if (fields.length > LONGEST_LISTED_TABLE) return this.data(node, this.make(Op.Table, 0), new Map());
    const names: number[] = [];
    for (const field of fields) if (field.type === "TableKeyString") names.push(this.name(field.key.name));
    const table = this.make(Op.Table, names.length);
    this.code.push(...names);
    const items: Lua.Expression[] = [];
    for (const field of fields) {
      if (field.type === "TableValue") items.push(field.value);
      else this.code.push(Op.Initialise, table, this.fieldKey(field), this.value(field.value));
    }
    if (items.length > 0) this.emit([Op.Append, table], this.values(items));
    return table;
  }

  private fieldKey(field: Exclude<Lua.TableField, { type: "TableValue" }>): number {
    return field.type === "TableKey" ? this.value(field.key) : this.string(field.key.name);
  }

  /** `stored` has the values so far under each key's cell. Every table inside is `table` too. */
  private data(node: Lua.TableConstructorExpression, table: number, stored: Map<number, Set<number>>): number {
    for (const field of node.fields) {
      const { value } = field;
      if (field.type === "TableValue" && isMultiple(value)) {
        this.emit([Op.Append, table], this.values([value]));
        continue;
      }
      const key = field.type === "TableValue" ? Fixed.Small : this.fieldKey(field);
      const cell =
        value.type === "TableConstructorExpression" && value.fields.every(isDataField)
          ? this.data(value, table, stored)
          : value.type === "StringLiteral" && !LIFETIME_NAMES.includes(value.value)
            ? Fixed.Listed
            : this.value(value);
      if (!stored.has(key)) stored.set(key, new Set());
      if (!stored.get(key)!.has(cell)) this.code.push(Op.Initialise, table, key, cell);
      stored.get(key)!.add(cell);
    }
    return table;
  }
}

/** A literal or a local has no entry among the cells. */
function isUnplaced(node: Lua.Expression): boolean {
  return node.type === "Identifier" ? node.binding !== undefined : isLiteral(node);
}

function isDataField({ value }: Lua.TableField): boolean {
  return isLiteral(value) || value.type === "UnaryExpression" || value.type === "TableConstructorExpression";
}

/** A call of a field is one instruction, so the field has no cell. */
function innerOf(node: Lua.Expression): Lua.Expression | undefined {
  return node.type === "CallExpression" && node.base.type === "MemberExpression" ? node.base.base : leftOperand(node);
}
