// The types of what a file's top level defines: its result, its tables and its globals.
import type { Analysis } from "../frontend/analysis";
import type { Expression, Node } from "../frontend/ast";
import { fieldsOfValue } from "./annotations";
import { returnStatements, takesSelf } from "../frontend/classes/functions";
import type { Inference } from "./inference";
import type { Member, ModuleRecord, ResultRecord, TypeRecord } from "./record";
import { textOf } from "./text";
import type { Definition, TopLevel } from "./top-level";
import { ANY, NUMBER, STRING, isTerm, literal, typeOfMember, unionOf, type Type } from "./type";

export class Values {
  constructor(
    private readonly analysis: Analysis,
    private readonly topLevel: TopLevel,
    private readonly inference: Inference | undefined,
  ) {}

  /** The named fields of a table. */
  membersOf(value: Expression): Member[] {
    const { fields, node } = this.topLevel.resolve({ value, node: value });
    return this.members(fields, node);
  }

  classOf(value: Expression): Type | undefined {
    return this.topLevel.classOf(value);
  }

  membersOfGlobal(path: string): Member[] {
    return this.members(this.topLevel.fieldsOfGlobal(path));
  }

  /** `owner` is what defines their table. */
  private members(fields: Map<string, Definition>, owner?: Node): Member[] {
    const isEnum = owner && this.inference?.documentation.of(owner).types.at(-1)?.enumOf === "values";
    return [...fields].map(([name, definition]) => {
      const member = this.member(name, definition);
      return isEnum && member.type ? { ...member, type: this.constantType(definition.value) } : member;
    });
  }

  private member(name: string, definition: Definition): Member {
    const { inference } = this;
    const resolved = this.topLevel.resolve(definition);
    const { value, node, position, fields, isOpen } = resolved;
    const declared = this.classOf(definition.value);
    if (declared) return { name, type: declared };
    if (inference === undefined) {
      return { name, takesSelf: value.type === "FunctionDeclaration" ? takesSelf(value) : undefined };
    }
    const own = inference.documentation.ofVariable(definition.node, definition.position);
    const member = inference.member(name, value, node, position);
    const isTable = value.type === "TableConstructorExpression";
    if (own.type || (isTable && (isOpen || fields.size > value.fields.length))) {
      return { name, doc: own.doc, type: own.type ?? ANY, takesSelf: member.takesSelf };
    }
    if (isTable && inference.documentation.of(node).types.at(-1)?.enumOf) {
      member.type = { kind: "object", members: this.members(fields, node), isOpen: false };
    } else if (member.type && isTerm(member.type)) {
      const mayChange = this.topLevel.isAssignedAgain(name, definition.node.type === "AssignmentStatement" ? 1 : 0);
      if (mayChange || !isAsWritten(resolved, member.type)) member.type = ANY;
    }
    return { ...member, doc: own.doc ?? member.doc };
  }

  private constantType(value: Expression): Type {
    if (value.type === "StringLiteral") return literal(textOf(value.value));
    if (value.type === "BooleanLiteral") return literal(value.value);
    const isNegative = value.type === "UnaryExpression" && value.operator === "-";
    const number = isNegative ? value.argument : value;
    if (number.type === "NumericLiteral" && typeof number.value === "number" && Number.isFinite(number.value)) {
      return literal(isNegative ? 0 - number.value : number.value);
    }
    const type = this.inference!.typeOf(value);
    return type === NUMBER || type === STRING ? type : ANY;
  }

  /** The tables that stand below a `---@class` or `---@enum`. */
  private *annotatedTables(): Generator<[TypeRecord, Expression]> {
    for (const statement of this.analysis.chunk.body) {
      const isReturn = statement.type === "ReturnStatement";
      if (!isReturn && statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") continue;
      const type = this.inference!.documentation.of(statement).types.at(-1);
      const table = isReturn ? statement.arguments[0] : statement.variables[0];
      if (type && table && (type.enumOf || !isReturn)) yield [type, table];
    }
  }

  /** The members of each `---@class`'s table, by the name that the comment gives. */
  annotatedClasses(): Map<string, Member[]> {
    const classes = [...this.annotatedTables()].filter(([{ alias }]) => alias === undefined);
    return new Map(classes.map(([{ name }, table]) => [name, this.membersOf(table)]));
  }

  enumType(record: TypeRecord): Type {
    const table = [...this.annotatedTables()].find(([type]) => type === record)?.[1];
    if (table === undefined) return ANY;
    const { fields, isOpen } = this.topLevel.resolve({ value: table, node: table });
    if (isOpen) return ANY;
    const option = ([name, { value }]: [string, Definition]): Type =>
      record.enumOf === "keys" ? literal(textOf(name)) : this.constantType(value);
    return unionOf([...fields].map(option));
  }

  globals(): ModuleRecord["globals"] {
    const { inference } = this;
    if (inference === undefined) return [];
    const methods = new Set<Node>(this.analysis.classes.flatMap((model) => model.methods.map((each) => each.function)));
    return [...this.topLevel.globals()].flatMap(([path, definition]) => {
      if (definition === undefined) return { path, type: ANY };
      const { value, node, position } = definition;
      if (methods.has(value)) return [];
      const declared = this.classOf(value);
      if (declared) return { path, type: declared };
      if (value.type === "TableConstructorExpression") return { path, type: ANY };
      const type = typeOfMember(inference.member(path, value, node, position));
      // Any other global is likely to be a variable, which any file may change.
      const isFixed = type.kind === "function" || type.kind === "global" || type.kind === "required";
      return { path, type: isFixed && !isLaterResult(definition) ? type : ANY };
    });
  }

  result(): ResultRecord | undefined {
    const { chunk, source } = this.analysis;
    const statement = returnStatements(chunk).findLast((each) => each.arguments.length > 0);
    if (statement === undefined) return undefined;
    const [returned] = statement.arguments;
    const resolved = this.topLevel.resolve({ value: returned, node: statement });
    const { value, node, position, fields, isOpen } = resolved;
    const members = this.members(fields, node);
    if (this.inference === undefined) return { members };
    const annotations = this.inference.documentation.ofVariable(node, position);
    const { doc, type } = annotations;
    for (const field of fieldsOfValue(annotations)) {
      const member = members.find(({ name }) => name === field.name);
      if (member) Object.assign(member, { type: field.type, signature: undefined, doc: field.doc ?? member.doc });
    }
    const stated = type ?? this.classOf(returned);
    if (stated !== undefined) return { doc, members, type: stated };
    if (value.type === "FunctionDeclaration") {
      return { doc, members, type: { kind: "function", signature: this.inference.signature(value, node, "none") } };
    }
    if (value.type === "TableConstructorExpression" && members.length > 0) {
      const mayGrow = isOpen || this.topLevel.mayGrow(returned);
      return { doc, members, isOpen: mayGrow, isCallable: mayGrow && source.text.includes("__call") };
    }
    const inferred = this.inference.typeOf(value);
    return { doc, members, type: isAsWritten(resolved, inferred) ? inferred : ANY };
  }
}

/** As `b` is in `local a, b = f()`. */
function isLaterResult({ node, position = 0 }: Definition): boolean {
  return "init" in node && position >= node.init.length;
}

/** Whether `type`, which is that of the definition's expression, still holds when the file ends. */
function isAsWritten(resolved: ReturnType<TopLevel["resolve"]>, type: Type): boolean {
  if (!isTerm(type) || type.kind === "global") return true;
  return !resolved.isOpen && resolved.fields.size === 0 && !isLaterResult(resolved);
}
