// The value that a file returns, as far as its top level shows it.
import type { Analysis } from "../compile";
import type { Expression, Identifier, Node, Statement } from "../frontend/ast";
import { nodesOf } from "../frontend/node-index";
import { fieldsOfValue } from "./annotations";
import { forEachStatement, takesSelf, type Inference } from "./inference";
import { reference, type Member, type ResultRecord } from "./record";
import { functionType } from "./signatures";

/** A value, and the statement or field whose comments describe it. */
interface Definition {
  value: Expression;
  node: Node;
  /** Among the statement's variables. */
  position?: number;
}

export function dottedName(value: Expression): string | undefined {
  const names: string[] = [];
  for (; value.type === "MemberExpression"; value = value.base) names.push(value.identifier.name);
  return value.type === "Identifier" ? [value.name, ...names.reverse()].join(".") : undefined;
}

/** What a file's top level assigns, by dotted name. */
export class TopLevel {
  private readonly scopeNumbers = new Map<unknown, number>();
  private readonly definitions = new Map<string, Definition>();
  private readonly fieldsByOwner = new Map<string, Map<string, Definition>>();

  constructor(
    private readonly analysis: Analysis,
    private readonly inference: Inference | undefined,
  ) {
    forEachStatement(analysis.chunk.body, (statement) => this.note(statement));
  }

  private note(statement: Statement): void {
    if (statement.type === "FunctionDeclaration")
      this.define(statement.identifier!, { value: statement, node: statement });
    if (statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") return;
    statement.variables.forEach((target, position) => {
      const value = statement.init[position] ?? statement.init.at(-1);
      if (statement.init[position] || value?.type === "CallExpression")
        this.define(target, { value, node: statement, position });
    });
  }

  /** Tells a variable from another of the same name. */
  private keyOf(value: Expression): string | undefined {
    let root = value;
    while (root.type === "MemberExpression") root = root.base;
    const name = dottedName(value);
    return name && `${this.scopeOf(this.analysis.scopes.variableOf(root as Identifier))}:${name}`;
  }

  /** A global has no variable. */
  private scopeOf(variable: object | undefined): number {
    if (!this.scopeNumbers.has(variable)) this.scopeNumbers.set(variable, this.scopeNumbers.size);
    return this.scopeNumbers.get(variable)!;
  }

  private define(target: Expression, definition: Definition): void {
    const key = this.keyOf(target);
    if (key === undefined) return;
    this.definitions.set(key, definition);
    if (target.type !== "MemberExpression") return;
    const owner = key.slice(0, key.lastIndexOf("."));
    if (!this.fieldsByOwner.has(owner)) this.fieldsByOwner.set(owner, new Map());
    this.fieldsByOwner.get(owner)!.set(target.identifier.name, definition);
  }

  /** Follows names and `setmetatable` to a value, and collects the fields that were assigned under those names. */
  private resolve(start: Definition): Definition & { fields: Map<string, Definition>; isOpen: boolean } {
    let { value, node, position } = start;
    let fields = new Map<string, Definition>();
    let isOpen = false;
    for (const seen = new Set<Expression>(); !seen.has(value);) {
      seen.add(value);
      if (value.type === "CallExpression" && dottedName(value.base) === "setmetatable" && value.arguments.length > 0) {
        isOpen = true;
        value = value.arguments[0];
        continue;
      }
      const key = this.keyOf(value) ?? "";
      fields = new Map([...(this.fieldsByOwner.get(key) ?? []), ...fields]);
      ({ value, node, position } = this.definitions.get(key) ?? { value, node, position });
    }
    if (value.type === "TableConstructorExpression") {
      const named = value.fields.flatMap((field): [string, Definition][] => {
        if (field.type === "TableValue") return [];
        if (field.type === "TableKeyString") return [[field.key.name, { value: field.value, node: field }]];
        return field.key.type === "StringLiteral" ? [[field.key.value, { value: field.value, node: field }]] : [];
      });
      isOpen ||= named.length < value.fields.length;
      fields = new Map([...named, ...fields]);
    }
    return { value, node, position, fields, isOpen };
  }

  /** The named fields of a table. */
  membersOf(value: Expression): Member[] {
    return [...this.resolve({ value, node: value }).fields].map(([name, definition]) => this.member(name, definition));
  }

  /** The fields that are assigned to a global, or to a dotted path from one. */
  membersOfGlobal(path: string): Member[] {
    const fields = this.fieldsByOwner.get(`${this.scopeOf(undefined)}:${path}`) ?? [];
    return [...fields].map(([name, definition]) => this.member(name, definition));
  }

  private member(name: string, definition: Definition): Member {
    const { inference } = this;
    const { value, node, position, fields, isOpen } = this.resolve(definition);
    if (inference === undefined) {
      return { name, takesSelf: value.type === "FunctionDeclaration" ? takesSelf(value) : undefined };
    }
    const own = inference.documentation.ofVariable(definition.node, definition.position);
    const member = inference.member(name, value, node, position);
    const isPartlySeen = value.type === "TableConstructorExpression" && (isOpen || fields.size > value.fields.length);
    if (own.type || isPartlySeen) return { name, doc: own.doc, type: own.type ?? "any", takesSelf: member.takesSelf };
    return { ...member, doc: own.doc ?? member.doc };
  }

  /** The members of the table that each `---@class` comment stands above, by the name that the comment gives. */
  annotatedClasses(): Map<string, Member[]> {
    const classes = new Map<string, Member[]>();
    for (const statement of this.analysis.chunk.body) {
      if (statement.type !== "LocalStatement" && statement.type !== "AssignmentStatement") continue;
      const type = this.inference!.documentation.of(statement).types.at(-1);
      if (type && type.alias === undefined) classes.set(type.name, this.membersOf(statement.variables[0]));
    }
    return classes;
  }

  result(returned: Expression, statement: Statement): ResultRecord {
    const { value, node, position, fields, isOpen } = this.resolve({ value: returned, node: statement });
    const members = [...fields].map(([name, definition]) => this.member(name, definition));
    if (this.inference === undefined) return { members };
    const annotations = this.inference.documentation.ofVariable(node, position);
    const { doc, type } = annotations;
    for (const field of fieldsOfValue(annotations)) {
      const member = members.find(({ name }) => name === field.name);
      if (member) Object.assign(member, { type: field.type, signature: undefined, doc: field.doc ?? member.doc });
    }
    if (type !== undefined) return { doc, members, type };
    if (value.type === "FunctionDeclaration") {
      return { doc, members, type: functionType(this.inference.signature(value, node, false)) };
    }
    if (value.type === "TableConstructorExpression" && members.length > 0) {
      const mayGrow = isOpen || this.mayGrow(returned);
      return { doc, members, isOpen: mayGrow, isCallable: mayGrow && this.analysis.source.text.includes("__call") };
    }
    const global = dottedName(value);
    const inferred = global ? reference(`typeof ${global}`) : this.inference.typeOf(value, () => undefined);
    return { doc, members, type: inferred };
  }

  /** Whether the table can get fields, or a metatable, in ways that the top level's assignments do not show. */
  private mayGrow(returned: Expression): boolean {
    if (returned.type !== "Identifier") return false;
    const key = this.keyOf(returned)!;
    const { fields } = this.resolve({ value: returned, node: returned });
    const isIt = (value: Expression): boolean =>
      value.type === "Identifier" && value.name === returned.name && this.keyOf(value) === key;
    return nodesOf(this.analysis.chunk, "CallExpression", "AssignmentStatement").some((node) =>
      node.type === "CallExpression"
        ? node.arguments.length > 0 && isIt(node.arguments[0])
        : node.variables.some(
            (target) =>
              target.type !== "Identifier" &&
              isIt(target.base) &&
              (target.type === "IndexExpression" || !fields.has(target.identifier.name)),
          ),
    );
  }
}
