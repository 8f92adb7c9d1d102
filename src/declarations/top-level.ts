// What a file's top level assigns, by dotted name.
import type { Analysis } from "../frontend/analysis";
import type { Expression, FunctionDeclaration, Identifier, Node, Statement } from "../frontend/ast";
import { nodesOf } from "../frontend/node-index";
import { pathOf } from "../program/hierarchy";
import { forEachStatement } from "../frontend/classes/functions";
import type { Type } from "./type";

/** A value, and the statement or field whose comments describe it. */
export interface Definition {
  value: Expression;
  node: Node;
  /** Among the statement's variables. */
  position?: number;
}

const GLOBAL = "0:";

function dottedName(value: Expression): string | undefined {
  const names: string[] = [];
  for (; value.type === "MemberExpression"; value = value.base) names.push(value.identifier.name);
  return value.type === "Identifier" ? [value.name, ...names.reverse()].join(".") : undefined;
}

export class TopLevel {
  private readonly scopeNumbers = new Map<unknown, number>([[undefined, 0]]);
  private readonly redefined = new Set<string>();
  private classNames: Map<Expression, string> | undefined;
  private assignmentCounts: Map<string, number> | undefined;
  private readonly definitions = new Map<string, Definition>();
  private readonly fieldsByOwner = new Map<string, Map<string, Definition>>();

  constructor(private readonly analysis: Analysis) {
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
    if (this.definitions.has(key)) this.redefined.add(key);
    this.definitions.set(key, definition);
    if (target.type !== "MemberExpression") return;
    const owner = key.slice(0, key.lastIndexOf("."));
    if (!this.fieldsByOwner.has(owner)) this.fieldsByOwner.set(owner, new Map());
    this.fieldsByOwner.get(owner)!.set(target.identifier.name, definition);
  }

  /** Follows names and `setmetatable` to a value, and collects the fields that were assigned under those names. */
  resolve(start: Definition): Definition & { fields: Map<string, Definition>; isOpen: boolean } {
    let { value, node, position } = start;
    let fields = new Map<string, Definition>();
    let isOpen = false;
    for (const seen = new Set<Expression>(); !seen.has(value);) {
      seen.add(value);
      const callee = value.type === "CallExpression" && pathOf(value.base, this.analysis.scopes);
      if (value.type === "CallExpression" && callee === "setmetatable" && value.arguments.length > 0) {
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

  /** The type of an expression that makes or names one of the file's exported classes of plain tables. */
  classOf(value: Expression): Type | undefined {
    const { classes } = this.analysis.tableClasses;
    if (classes.length === 0) return undefined;
    const madeBy = (each: Expression): Expression => this.resolve({ value: each, node: each }).value;
    this.classNames ??= new Map(
      classes.filter((model) => model.isExported).map((model) => [madeBy(model.value), model.name]),
    );
    const name = this.classNames.get(madeBy(value));
    return name === undefined ? undefined : { kind: "declared", name };
  }

  /** The function that a callee is, if the file defines it once. */
  functionAt(callee: Expression): { value: FunctionDeclaration; node: Node } | undefined {
    const key = this.keyOf(callee);
    if (key === undefined || this.redefined.has(key)) return undefined;
    if (callee.type === "MemberExpression" && this.isAssignedAgain(callee.identifier.name)) return undefined;
    const { value, node } = this.definitions.get(key) ?? {};
    if (callee.type === "Identifier" && !this.analysis.scopes.knownFunction(callee)) return undefined;
    return value?.type === "FunctionDeclaration" ? { value, node: node! } : undefined;
  }

  /** The fields that are assigned to a global, or to a dotted path from one. */
  fieldsOfGlobal(path: string): Map<string, Definition> {
    return this.fieldsByOwner.get(GLOBAL + path) ?? new Map();
  }

  /** By dotted path. One that is assigned twice has no definition. */
  *globals(): Generator<[string, Definition | undefined]> {
    for (const [key, definition] of this.definitions) {
      if (!key.startsWith(GLOBAL)) continue;
      yield [key.slice(GLOBAL.length).replace(/^_G\./, ""), this.redefined.has(key) ? undefined : definition];
    }
  }

  /** Whether the file assigns a field of this name, in any table, more than `times` times. */
  isAssignedAgain(name: string, times = 1): boolean {
    if (!this.assignmentCounts) {
      const counts = (this.assignmentCounts = new Map());
      for (const { variables } of nodesOf(this.analysis.chunk, "AssignmentStatement")) {
        for (const target of variables) {
          if (target.type !== "MemberExpression") continue;
          counts.set(target.identifier.name, (counts.get(target.identifier.name) ?? 0) + 1);
        }
      }
    }
    return (this.assignmentCounts.get(name) ?? 0) > times;
  }

  /** Whether the table can get fields, or a metatable, in ways that the top level's assignments do not show. */
  mayGrow(returned: Expression): boolean {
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
