// Reads a file's tree into its outline of tables.
import type { Analysis } from "../../frontend/analysis";
import type * as Lua from "../../frontend/ast";
import { returnStatements } from "../../frontend/classes/functions";
import { textOf } from "../../frontend/classes/literals";
import type { Candidate } from "../../frontend/classes/tables/candidates";
import { forwardedTo, givesPlainValues, helperOf } from "../../frontend/classes/tables/helpers";
import { definitionsIn, fieldIn, isSetMetatable, takesSelf, topLevelOf } from "../../frontend/classes/tables/syntax";
import { nodesOf } from "../../frontend/node-index";
import type { Variable } from "../../frontend/scopes";
import { keyOf, pathOf } from "../../frontend/spelling";
import type { Made, TableOutline, Term } from "./table-outline";

const GLOBALS: Term = { kind: "globals" };
const DEEPEST_TERM = 12;
/** A larger table is data. */
const MOST_FIELDS = 200;

export class TableOutliner {
  readonly outline: TableOutline;
  private readonly terms = new Map<Lua.Node | Variable, Term | undefined>();
  private readonly candidates = new Map<Lua.Expression, [Candidate, position: number]>();
  private assigned: Map<Variable | undefined, Lua.Expression[]> | undefined;

  constructor(private readonly analysis: Analysis) {
    const { chunk, source, tableClasses } = analysis;
    const { library, candidates } = tableClasses;
    this.outline = { library, made: [], stores: [], indexes: [], instantiated: [] };
    if (library) return;
    candidates.forEach((candidate, position) => this.candidates.set(candidate.value, [candidate, position]));
    for (const { value } of candidates) this.termOf(value);
    for (const [statement] of topLevelOf(chunk.body))
      for (const [target, value] of definitionsIn(statement)) this.store(target, value);
    // A game often loads its libraries into globals from a function.
    for (const statement of source.text.includes("require") ? nodesOf(chunk, "AssignmentStatement") : []) {
      for (const [target, value] of definitionsIn(statement))
        if (!this.terms.has(value) && this.loadOf(value)) this.store(target, value);
    }
    this.outline.result = this.termOf(returnStatements(chunk).at(-1)?.arguments[0]);
    this.outline.indexes = this.namedAmong(tableClasses.indexes);
    const makers = /:(new|create)\b/i.test(source.text) ? nodesOf(chunk, "CallExpression") : [];
    this.outline.instantiated = this.namedAmong(
      makers.flatMap(({ base }) =>
        base.type === "MemberExpression" && /^(new|create)$/i.test(base.identifier.name) ? base.base : [],
      ),
    );
  }

  termOf(node: Lua.Expression | undefined, depth = 0): Term | undefined {
    if (!node || depth > DEEPEST_TERM) return undefined;
    const key = (node.type === "Identifier" && this.analysis.scopes.variableOf(node)) || node;
    if (!this.terms.has(key)) {
      this.terms.set(key, undefined);
      const term = this.read(node, depth + 1);
      this.terms.set(key, term);
      if (this.candidates.has(node)) this.describe(...this.candidates.get(node)!, term);
    }
    return this.terms.get(key);
  }

  /** Its place in `made`. */
  indexOf(value: Lua.Expression): number | undefined {
    return madeIn(this.termOf(value));
  }

  private namedAmong(nodes: Lua.Expression[]): Term[] {
    const terms = nodes.flatMap((node) => (pathLike(node) && this.termOf(node)) || []);
    return [...new Map(terms.map((term) => [JSON.stringify(term), term])).values()];
  }

  private store(target: Lua.Expression, value: Lua.Expression): void {
    const { scopes, classes } = this.analysis;
    const isGlobal = target.type === "Identifier" && !scopes.variableOf(target);
    const name = isGlobal ? target.name : keyOf(target);
    if (name === undefined || (isGlobal && value.type === "FunctionDeclaration" && classes.length > 0)) return;
    this.storeIn("base" in target ? this.termOf(target.base) : GLOBALS, name, this.termOf(value));
  }

  private storeIn(owner: Term | undefined, name: string, value: Term | undefined): void {
    if (owner && value) this.outline.stores.push({ owner, name, value });
  }

  private make(made: Made): Term {
    return { kind: "made", index: this.outline.made.push(made) - 1 };
  }

  private read(node: Lua.Expression, depth: number): Term | undefined {
    const termOf = (each: Lua.Expression | undefined): Term | undefined => this.termOf(each, depth);
    switch (node.type) {
      case "Identifier": {
        const variable = this.analysis.scopes.variableOf(node);
        if (!variable) return node.name === "_G" ? GLOBALS : { kind: "field", owner: GLOBALS, name: node.name };
        return either([variable.init, ...(variable.isReassigned ? this.assignedTo(variable) : [])].map(termOf));
      }
      case "MemberExpression":
      case "IndexExpression": {
        const [owner, name] = [termOf(node.base), keyOf(node)];
        return owner && name !== undefined ? { kind: "field", owner, name } : undefined;
      }
      case "ParenthesizedExpression":
        return termOf(node.expression);
      case "LogicalExpression":
        return either([node.operator === "or" ? termOf(node.left) : undefined, termOf(node.right)]);
      case "TableConstructorExpression": {
        const table = this.make({});
        for (const field of node.fields.length <= MOST_FIELDS ? node.fields : []) {
          if (field.type === "TableKeyString")
            this.storeIn(table, field.key.name, this.termOf(field.value, depth + DEEPEST_TERM / 4));
        }
        return table;
      }
      case "FunctionDeclaration":
        return this.function(node, depth);
      case "CallExpression":
        return this.loadOf(node) ?? this.call(node, depth);
      default:
        return undefined;
    }
  }

  private assignedTo(variable: Variable): Lua.Expression[] {
    const { chunk, scopes } = this.analysis;
    if (!this.assigned) {
      const assigned = (this.assigned = new Map());
      for (const [target, value] of [...topLevelOf(chunk.body)].flatMap(([statement]) => definitionsIn(statement))) {
        const each = target.type === "Identifier" ? scopes.variableOf(target) : undefined;
        if (each?.isReassigned && value !== each.init) assigned.set(each, [...(assigned.get(each) ?? []), value]);
      }
    }
    return this.assigned.get(variable) ?? [];
  }

  private function(node: Lua.FunctionDeclaration, depth: number): Term | undefined {
    const { analysis } = this;
    const helper = helperOf(node, analysis);
    if (helper) return this.make({ helper });
    if (takesSelf(node, analysis.scopes) && node.identifier) return undefined;
    const forwardsTo = this.termOf(forwardedTo(node, analysis.scopes), depth);
    if (forwardsTo) return this.make({ forwardsTo });
    return givesPlainValues(node, analysis) ? this.make({ isPlain: true }) : undefined;
  }

  private loadOf(node: Lua.Expression): Term | undefined {
    if (node.type !== "CallExpression") return undefined;
    const loader = pathOf(node.base, this.analysis.scopes);
    if (loader !== "require" && loader !== "dofile") return undefined;
    let [name] = node.arguments;
    const isEnding = name?.type === "BinaryExpression";
    while (name?.type === "BinaryExpression" && name.operator === "..") name = name.right;
    const argument = textOf(name);
    return argument === undefined ? undefined : { kind: "loaded", function: loader, argument, isEnding };
  }

  private call(node: Lua.CallExpression, depth: number): Term | undefined {
    if (isSetMetatable(node, this.analysis.scopes)) {
      const [table, metatable] = node.arguments;
      const term = this.termOf(table, depth);
      const forwardsTo = this.termOf(fieldIn(metatable, "__call"), depth);
      if (term?.kind === "made" && forwardsTo) this.outline.made[term.index].forwardsTo = forwardsTo;
      return term;
    }
    const call = this.candidates.get(node)?.[0].call;
    if (!call) return this.candidates.has(node) ? this.make({}) : undefined;
    const args = call.args.map((argument) => (pathLike(argument) ? this.termOf(argument, depth) : undefined));
    return this.make({ call: { subject: this.termOf(call.subject, depth), method: call.method, args } });
  }

  private describe(candidate: Candidate, position: number, term: Term | undefined): void {
    const { style, madeBy, methods, maker, parent, isRedefined } = candidate;
    const index = madeIn(term);
    if (index === undefined || isRedefined) return;
    this.outline.made[index].candidate ??= {
      position,
      style,
      isMadeByCall: madeBy !== undefined,
      hasMethods: methods.some((method) => takesSelf(method.function, this.analysis.scopes)),
      maker: maker?.takesClass ? maker.name : undefined,
      parent: this.termOf(parent),
    };
  }
}

/** `Game = Game or {}` makes the last of its terms. */
function madeIn(term: Term | undefined): number | undefined {
  return term?.kind === "either" ? madeIn(term.terms.at(-1)) : term?.kind === "made" ? term.index : undefined;
}

function either(some: (Term | undefined)[]): Term | undefined {
  const terms = some.filter((term) => term !== undefined);
  return terms.length > 1 ? { kind: "either", terms } : terms[0];
}

function pathLike({ type }: Lua.Expression): boolean {
  return type !== "TableConstructorExpression" && type !== "FunctionDeclaration";
}
