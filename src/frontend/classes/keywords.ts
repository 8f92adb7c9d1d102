// Works out which DSL word an expression stands for, under whatever alias the file gave it.
import type { CallExpression, Chunk, Expression, Identifier, Node } from "../ast";
import { nodesOf } from "../node-index";
import type { Dsl } from "./model";
import { STYLES, dslOfModule, dslOfPath } from "./styles";

/** The part of scope analysis that recognition reads. */
export interface Bindings {
  /** Undefined for a global. */
  variableOf(identifier: Identifier): { init?: Expression; isReassigned: boolean; isOnlyExposed?: boolean } | undefined;
}

export type Origin =
  /** A global that this file does not define. */
  | { kind: "global"; name: string }
  /** What loading a DSL's library returns. */
  | { kind: "module"; dsl: Dsl }
  /** A field of that, where it holds the DSL's words. */
  | { kind: "word"; name: string };

/** Aliases of aliases are followed this far, which also ends `a = b; b = a`. */
const MAX_ALIAS_DEPTH = 16;

const LOADERS: ReadonlySet<string | undefined> = new Set(["require", "dofile"]);

export class Keywords {
  /** The DSLs whose library the file loads. */
  readonly loaded = new Set<Dsl>();
  /** What the file assigns to each global; undefined stands for a value that cannot be an alias. */
  private readonly assigned = new Map<string, (Expression | undefined)[]>();
  /** With an `_ENV` of the file's own, a free name need not be a global. */
  private hasOwnEnvironment = false;
  private readonly globalOrigins = new Map<string, Origin | undefined>();

  constructor(
    chunk: Chunk,
    private readonly scopes: Bindings,
  ) {
    for (const call of nodesOf(chunk, "CallExpression")) {
      const dsl = LOADERS.has(this.globalName(call.base)) ? libraryNamedBy(call) : undefined;
      if (dsl) this.loaded.add(dsl);
    }
    for (const { variables, init } of nodesOf(chunk, "AssignmentStatement")) {
      this.hasOwnEnvironment ||= variables.some(isEnvironment);
      variables.forEach((target, i) => this.noteAssignment(target, init[i]));
    }
    for (const { variables } of nodesOf(chunk, "LocalStatement", "ForGenericStatement")) {
      this.hasOwnEnvironment ||= variables.some(isEnvironment);
    }
    for (const { parameters, identifier, isLocal } of nodesOf(chunk, "FunctionDeclaration")) {
      this.hasOwnEnvironment ||= parameters.some(isEnvironment);
      if (identifier && !isLocal) this.noteAssignment(identifier, undefined);
    }
  }

  assigns(global: string): boolean {
    return this.assigned.has(global);
  }

  originOf(expression: Expression, depth = 0): Origin | undefined {
    if (depth > MAX_ALIAS_DEPTH || this.hasOwnEnvironment) return undefined;
    switch (expression.type) {
      case "Identifier":
        return this.originOfName(expression, depth + 1);
      case "ParenthesizedExpression":
        return this.originOf(expression.expression, depth + 1);
      case "MemberExpression":
        if (expression.indexer === ":") return undefined;
        return this.originOfField(expression.base, expression.identifier.name, depth + 1);
      case "IndexExpression":
        if (expression.index.type !== "StringLiteral") return undefined;
        return this.originOfField(expression.base, expression.index.value, depth + 1);
      case "CallExpression": {
        const dsl = libraryNamedBy(expression);
        return dsl && LOADERS.has(this.globalName(expression.base)) ? { kind: "module", dsl } : undefined;
      }
      default:
        return undefined;
    }
  }

  /** The global that an expression is, or is an alias of, unless the file defines it. */
  readonly nameOf = (expression: Expression): string | undefined => {
    const origin = this.originOf(expression);
    return origin?.kind === "global" ? origin.name : undefined;
  };

  /** The word that an expression may stand for, as a global or as a field of a DSL's module. */
  wordOf(expression: Expression): string | undefined {
    const origin = this.originOf(expression);
    return origin && origin.kind !== "module" ? origin.name : undefined;
  }

  /** The name of a global, or undefined for anything else. It follows no alias. */
  globalName(expression: Expression | null): string | undefined {
    return expression?.type === "Identifier" && !this.scopes.variableOf(expression) ? expression.name : undefined;
  }

  private noteAssignment(target: Expression, value: Expression | undefined): void {
    const isFieldOfGlobals = target.type === "MemberExpression" && this.globalName(target.base) === "_G";
    const name = isFieldOfGlobals ? target.identifier.name : this.globalName(target);
    if (name === undefined) return;
    const values = this.assigned.get(name);
    if (values) values.push(value);
    else this.assigned.set(name, [value]);
  }

  private originOfName(identifier: Identifier, depth: number): Origin | undefined {
    const variable = this.scopes.variableOf(identifier);
    if (!variable) return this.originOfGlobal(identifier.name, depth);
    const isAlias = !variable.isReassigned || variable.isOnlyExposed;
    return variable.init && isAlias ? this.originOf(variable.init, depth) : undefined;
  }

  private originOfGlobal(name: string, depth: number): Origin | undefined {
    const values = this.assigned.get(name);
    const dsl = dslOfModule(name);
    if (!values) return dsl && STYLES[dsl].offers.includes(name) ? { kind: "module", dsl } : { kind: "global", name };
    if (this.globalOrigins.has(name)) return this.globalOrigins.get(name);
    const [value] = values;
    const origin = value && values.length === 1 ? this.originOf(value, depth) : undefined;
    this.globalOrigins.set(name, origin);
    return origin;
  }

  private originOfField(base: Expression, name: string, depth: number): Origin | undefined {
    const owner = this.originOf(base, depth);
    if (owner?.kind === "module") return STYLES[owner.dsl].offers.length > 0 ? { kind: "word", name } : undefined;
    return owner?.kind === "global" && owner.name === "_G" ? this.originOfGlobal(name, depth) : undefined;
  }
}

function libraryNamedBy(call: CallExpression): Dsl | undefined {
  const [argument] = call.arguments;
  return argument?.type === "StringLiteral" ? dslOfPath(argument.value) : undefined;
}

function isEnvironment(node: Node): boolean {
  return node.type === "Identifier" && node.name === "_ENV";
}
