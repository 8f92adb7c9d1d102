// Binds each name to its variable, and records what each function contains.
import type * as Lua from "./ast";
import { LuaSyntaxError } from "./parse";
import type { Source } from "./source";
import { forEachChild, leftOperand } from "./walk";

const BITWISE = new Set(["&", "|", "~", "<<", ">>"]);

export interface Variable {
  name: string;
  owner: FunctionScope;
  /** The expression that a `local` statement gives it alone. */
  init?: Lua.Expression;
  /** What later assignments give it; undefined stands for one of several results. */
  assignments: (Lua.Expression | undefined)[];
  isReassigned: boolean;
  /** A call can change it behind its owner's back. */
  isAssignedByClosure: boolean;
  /** A nested function uses it. */
  isCaptured: boolean;
  /** It counts as reassigned only because `debug` can change it. */
  isOnlyExposed: boolean;
  isUsed: boolean;
  isConstant: boolean;
  loop?: Lua.ForNumericStatement;
}

export interface FunctionScope {
  node: Lua.FunctionDeclaration | Lua.Chunk;
  /** Without `...`, and with the `self` that a colon implies. */
  parameters: Variable[];
  usesVarargs: boolean;
  /** Lua 5.1's implicit table of a function's varargs. */
  argumentTable?: Variable;
  /** Without those of nested functions. */
  calls: Lua.CallExpression[];
  binaryOperations: number;
  /** One of them works on bits. */
  hasBitwise: boolean;
  /** The outer variables it uses, in Lua's order. Only in a program that lets `debug` see and change them. */
  upvalues?: Variable[];
}

export class Scopes {
  readonly functions = new Map<FunctionScope["node"], FunctionScope>();
  readonly variables: Variable[] = [];
  /** The chunk's own `_ENV`. */
  readonly environment: Variable;
  readonly labelOf = new Map<Lua.GotoStatement, Lua.LabelStatement>();
  private readonly environments = new Map<Lua.Identifier, Variable>();
  private readonly visible = new Map<string, Variable[]>();
  private readonly declared: Variable[] = [];
  private labels: Lua.LabelStatement[] = [];
  private current: FunctionScope;

  constructor(
    chunk: Lua.Chunk,
    private readonly source: Source,
    private readonly version: Lua.LuaVersion,
  ) {
    this.current = this.newFunction(chunk);
    this.environment = this.declare(this.hasEnvironmentVariable ? "_ENV" : "(environment)");
    this.block(chunk.body);
  }

  /** Undefined for a global. */
  variableOf(identifier: Lua.Identifier): Variable | undefined {
    return identifier.binding as Variable | undefined;
  }

  /** The `_ENV` in which a global is looked up. */
  environmentOf(global: Lua.Identifier): Variable {
    return this.environments.get(global) ?? this.environment;
  }

  /** The function that an expression always is, because it names a local that is never reassigned. */
  knownFunction(expression: Lua.Expression): FunctionScope | undefined {
    const variable = expression.type === "Identifier" ? this.variableOf(expression) : undefined;
    return variable?.init?.type === "FunctionDeclaration" && !variable.isReassigned
      ? this.functions.get(variable.init)
      : undefined;
  }

  get hasEnvironmentVariable(): boolean {
    return this.version !== "5.1" && this.version !== "jit";
  }

  private newFunction(node: FunctionScope["node"]): FunctionScope {
    const scope = {
      node,
      parameters: [],
      usesVarargs: false,
      calls: [],
      binaryOperations: 0,
      hasBitwise: false,
      upvalues: undefined,
    };
    this.functions.set(node, scope);
    return scope;
  }

  private declare(name: string, identifier?: Lua.Identifier, init?: Lua.Expression): Variable {
    const variable: Variable = {
      name,
      owner: this.current,
      init,
      assignments: [],
      isReassigned: false,
      isAssignedByClosure: false,
      isCaptured: false,
      isOnlyExposed: false,
      isUsed: false,
      isConstant: identifier?.attribute !== undefined,
      loop: undefined,
    };
    if (identifier) identifier.binding = variable;
    const shadowed = this.visible.get(name);
    if (shadowed) shadowed.push(variable);
    else this.visible.set(name, [variable]);
    this.declared.push(variable);
    this.variables.push(variable);
    return variable;
  }

  private block(body: Lua.Statement[], before?: () => void, after?: Lua.Expression): void {
    const outerVariables = this.declared.length;
    const outerLabels = this.labels.length;
    before?.();
    for (const statement of body) if (statement.type === "LabelStatement") this.labels.push(statement);
    this.visitAll(body);
    if (after) this.visit(after);
    while (this.labels.length > outerLabels) this.labels.pop();
    while (this.declared.length > outerVariables) this.visible.get(this.declared.pop()!.name)!.pop();
  }

  private use(identifier: Lua.Identifier): Variable | undefined {
    const variable = this.visible.get(identifier.name)?.at(-1);
    if (variable) {
      variable.isUsed = true;
      variable.isCaptured ||= variable.owner !== this.current;
      identifier.binding = variable;
    } else if (this.hasEnvironmentVariable) {
      const environment = this.visible.get("_ENV")!.at(-1)!;
      if (environment !== this.environment) this.environments.set(identifier, environment);
    }
    return variable;
  }

  private assign(target: Lua.AssignmentTarget, value: Lua.Expression | undefined): void {
    if (target.type !== "Identifier") return this.visit(target);
    const variable = this.use(target);
    if (!variable) return;
    if (variable.isConstant) {
      const [offset] = target.range;
      throw new LuaSyntaxError(
        `attempt to assign to const variable '${target.name}'`,
        offset,
        this.source.lineAt(offset),
      );
    }
    variable.isReassigned = true;
    variable.isAssignedByClosure ||= variable.owner !== this.current;
    variable.assignments.push(value);
  }

  private function(node: Lua.FunctionDeclaration): void {
    const { identifier } = node;
    if (identifier?.type === "Identifier" && node.isLocal) this.declare(identifier.name, identifier, node);
    else if (identifier) this.assign(identifier, node);
    const outer = this.current;
    const outerLabels = this.labels;
    const scope = (this.current = this.newFunction(node));
    this.labels = [];
    this.block(node.body, () => {
      if (identifier?.type === "MemberExpression" && identifier.indexer === ":")
        scope.parameters.push(this.declare("self"));
      for (const parameter of node.parameters) {
        if (parameter.type === "Identifier") scope.parameters.push(this.declare(parameter.name, parameter));
        else if (this.version === "5.1") scope.argumentTable = this.declare("arg");
      }
    });
    this.current = outer;
    this.labels = outerLabels;
  }

  private local({ variables, init }: Lua.LocalStatement): void {
    this.visitAll(init);
    for (let i = 0; i < variables.length; i++) this.declare(variables[i].name, variables[i], init[i]);
  }

  private numericFor(node: Lua.ForNumericStatement): void {
    for (const bound of [node.start, node.end, node.step]) if (bound) this.visit(bound);
    this.block(node.body, () => void (this.declare(node.variable.name, node.variable).loop = node));
  }

  private genericFor({ iterators, variables, body }: Lua.ForGenericStatement): void {
    this.visitAll(iterators);
    this.block(body, () => variables.forEach((name) => this.declare(name.name, name)));
  }

  private goto(node: Lua.GotoStatement): void {
    this.labelOf.set(
      node,
      this.labels.findLast(({ label }) => label.name === node.label.name)!,
    );
  }

  private visitAll(nodes: Lua.Node[]): void {
    for (let i = 0; i < nodes.length; i++) this.visit(nodes[i]);
  }

  /** It holds no closure, which would cost an allocation for every node. */
  private readonly visit = (node: Lua.Node): void => {
    switch (node.type) {
      case "Identifier":
        return void this.use(node);
      case "StringLiteral":
      case "NumericLiteral":
        return;
      case "VarargLiteral":
        return void (this.current.usesVarargs = true);
      case "FunctionDeclaration":
        return this.function(node);
      case "LocalStatement":
        return this.local(node);
      case "AssignmentStatement":
        for (let i = 0; i < node.variables.length; i++) this.assign(node.variables[i], node.init[i]);
        return this.visitAll(node.init);
      case "IfClause":
      case "ElseifClause":
      case "WhileStatement":
        this.visit(node.condition);
        return this.block(node.body);
      case "ElseClause":
      case "DoStatement":
        return this.block(node.body);
      case "RepeatStatement":
        return this.block(node.body, undefined, node.condition);
      case "ForNumericStatement":
        return this.numericFor(node);
      case "ForGenericStatement":
        return this.genericFor(node);
      case "GotoStatement":
        return this.goto(node);
      case "ReturnStatement":
        return this.visitAll(node.arguments);
      default:
        return this.chain(node);
    }
  };

  private count(operator: string): void {
    this.current.binaryOperations++;
    this.current.hasBitwise ||= BITWISE.has(operator);
  }

  /** Goes down left operands in a loop, because such a chain is as deep as it is long. */
  private chain(top: Lua.Node): void {
    for (let node = top; ;) {
      const left = leftOperand(node);
      if (node.type === "CallExpression") this.current.calls.push(node);
      else if (node.type === "BinaryExpression" && node.operator !== "..") this.count(node.operator);
      if (!left) return forEachChild(node, this.visit);
      if (node.type === "CallExpression") this.visitAll(node.arguments);
      else if (node.type === "IndexExpression") this.visit(node.index);
      else if (node.type === "BinaryExpression" || node.type === "LogicalExpression") this.visit(node.right);
      if (!leftOperand(left)) return this.visit(left);
      node = left;
    }
  }
}
