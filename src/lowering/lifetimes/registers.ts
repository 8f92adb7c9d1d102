// An engine's idea of which locals hold an object differs from Lua's in both directions. Its interpreter leaves a
// block's locals and a call's operands in their registers, and its optimiser drops a local after its last use.
import type * as JS from "estree";
import * as b from "../../javascript/builders";
import type { Names } from "../names";
import { isFunction, isLoop, ownNodes, variablesIn } from "../../javascript/tree";
import { isTemporary } from "../temporaries";

/** Each argument of a call takes a register. */
const SCRATCH_REGISTERS = 16;

function declarationsOf(node: JS.Node): JS.VariableDeclaration[] {
  const statements = node.type === "BlockStatement" ? node.body : node.type === "ForStatement" ? [node.init] : [];
  return statements.filter((statement) => statement?.type === "VariableDeclaration");
}

function namesOf({ id }: JS.VariableDeclarator): string[] {
  return variablesIn(id).map(({ name }) => name);
}

function mayHoldObject(declarator: JS.VariableDeclarator): boolean {
  return !namesOf(declarator).some(isTemporary) && !/Literal|Binary|Unary/.test(declarator.init?.type ?? "");
}

const declaredNames = (declaration: JS.Node): string[] =>
  declaration.type === "VariableDeclaration" ? declaration.declarations.filter(mayHoldObject).flatMap(namesOf) : [];

/** Makes one function's locals hold objects for as long as Lua's would, as seen from where it collects. */
export class Registers {
  /** Locals that were moved out of their blocks, so that they can be cleared from outside. */
  private readonly hoisted = new Map<JS.Node, string[]>();

  /** `loopsCollect` says that the function could notice a collection that one of its loops starts. */
  constructor(
    private readonly names: Names,
    private readonly collectingCalls: ReadonlySet<number>,
    private readonly loopsCollect: boolean,
  ) {}

  rewrite(body: JS.BlockStatement): void {
    const nodes = ownNodes(body);
    if (nodes.some(this.collects)) nodes.slice(1).forEach((node) => this.hoistLocals(node));
    else if (!this.loopsCollect) return;
    for (const node of nodes) if (node.type === "BlockStatement") node.body = this.guard(node);
  }

  /** A function that is passed may be called at once, and a loop without a counter may wait for a collection. */
  private readonly collects = (node: JS.Node): boolean => {
    if (node.site && this.collectingCalls.has(node.site.offset)) return true;
    if (node.type !== "CallExpression") return this.loopsCollect && node.type === "WhileStatement";
    return node.arguments.some((argument) => isFunction(argument) && ownNodes(argument.body).some(this.collects));
  };

  private hoistLocals(scope: JS.Node): void {
    if (declarationsOf(scope).length === 0) return;
    const captured = new Set(
      ownNodes(scope)
        .filter(isFunction)
        .flatMap(variablesIn)
        .map(({ name }) => name),
    );
    const variables = variablesIn(scope);
    const hoist = (declarator: JS.VariableDeclarator): void => {
      for (const old of namesOf(declarator)) {
        const name = `${this.names.fresh(old)}$local`;
        for (const node of variables) if (node.name === old) node.name = name;
      }
      declarator.init ??= b.nil();
      this.hoisted.set(declarator, namesOf(declarator));
    };
    const canHoist = (declarator: JS.VariableDeclarator): boolean =>
      !namesOf(declarator).some((name) => captured.has(name));
    if (scope.type === "BlockStatement") scope.body = scope.body.flatMap(separateDeclarators);
    for (const declaration of declarationsOf(scope)) {
      if (!declaration.declarations.every((declarator) => canHoist(declarator) && mayHoldObject(declarator))) continue;
      declaration.kind = "var";
      declaration.declarations.forEach(hoist);
    }
  }

  private guard(block: JS.BlockStatement): JS.Statement[] {
    const inScope = new Set<string>();
    const stale = new Set(ownNodes(block).flatMap((node) => this.hoisted.get(node) ?? []));
    return block.body.flatMap((statement, i) => {
      const nodes = ownNodes(statement);
      const collects = nodes.some(this.collects);
      const isDead = (name: string): boolean =>
        isTemporary(name) ? !isAwaited(name, block.body, i) : !inScope.has(name);
      const before = collects ? [this.clear([...stale].filter(isDead))] : [];
      const keeps = (collects || (this.loopsCollect && nodes.some(isLoop))) && statement.type !== "ReturnStatement";
      const after = keeps && inScope.size > 0 ? [this.reachable([...inScope].map(b.id))] : [];
      for (const name of declaredNames(statement)) inScope.add(name);
      for (const node of nodes) {
        const target = node.type === "AssignmentExpression" ? node.left : undefined;
        if (target?.type === "Identifier" && isTemporary(target.name)) stale.add(target.name);
      }
      return [...before, statement, ...after];
    });
  }

  private clear(names: string[]): JS.Statement {
    const zeros = Array.from({ length: SCRATCH_REGISTERS }, () => b.number(0));
    return this.reachable([...names.map((name) => b.assign(b.id(name), b.number(0))), ...zeros]);
  }

  private reachable(values: JS.Expression[]): JS.Statement {
    return b.statement(b.call(b.id(this.names.helper("reachable")), values));
  }
}

/** Whether a temporary is read before it is next assigned. One Lua statement can become several of JavaScript's. */
function isAwaited(temporary: string, statements: JS.Statement[], from: number): boolean {
  const isIt = (node: JS.Node): boolean => node.type === "Identifier" && node.name === temporary;
  for (let i = from; i < statements.length; i++) {
    for (const node of ownNodes(statements[i])) {
      if (isIt(node)) return true;
      if (node.type === "AssignmentExpression" && isIt(node.left))
        return node.operator !== "=" || ownNodes(node.right).some(isIt);
    }
  }
  return false;
}

function separateDeclarators(statement: JS.Statement): JS.Statement[] {
  if (statement.type !== "VariableDeclaration") return [statement];
  return statement.declarations.map((declarator) => ({ ...statement, declarations: [declarator] }));
}
