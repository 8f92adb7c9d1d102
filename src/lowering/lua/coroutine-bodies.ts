// A function written as the argument of `coroutine.create` or `wrap` runs only as its twin. V8 makes a hidden class for
// each generator closure that runs, so where it can, the site makes one and passes it the variables that it captures.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Variable } from "../../frontend/scopes";
import { walk } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import { variablesIn } from "../../javascript/tree";
import type { Context } from "../context";
import { twinAlone } from "./forms";
import { lowerBody } from "./functions";

const STARTERS = new Set<string | undefined>(["coroutine.create", "coroutine.wrap"]);

/** The argument of `call`, if that is such a function. */
export function lowerCoroutineBody(outer: Context, call: Lua.CallExpression): JS.Expression | undefined {
  const { file, knowledge, names } = outer;
  const [node] = call.arguments;
  if (call.arguments.length !== 1 || node.type !== "FunctionDeclaration" || file.evaluated.has(node)) return undefined;
  const { describesFunctions, exposesUpvalues, tracksCalls } = file.facts;
  if (describesFunctions || exposesUpvalues || tracksCalls || file.hasEnvironments) return undefined;
  if (!STARTERS.has(knowledge.standardCallee(call)) || !knowledge.mayYield(node)) return undefined;

  const twin = lowerBody(twinAlone(outer, outer.scopes.functions.get(node)!));
  // The one generator keeps the variables around its first use alive.
  const captured = outer.runsOnce || file.watchesLocals ? undefined : capturedValues(outer, node, twin);
  if (captured === undefined) return outer.helper("fromTwin", [twin]);
  const shared = b.id(names.fresh("body"));
  file.chunkVariables.push(shared);
  twin.params.unshift(...captured.map((name) => b.id(name)));
  const made: JS.Expression = { type: "AssignmentExpression", operator: "??=", left: shared, right: twin };
  return outer.helper("closeOver", [made, ...captured.map((name) => b.id(name))]);
}

/** The names that can differ between closures of `twin`. Undefined unless each holds one value for good. */
function capturedValues(outer: Context, node: Lua.FunctionDeclaration, twin: JS.Function): string[] | undefined {
  const { names, scopes } = outer;
  const variables = new Map<string, Variable>();
  walk(node, (part) => {
    const variable = part.type === "Identifier" ? (scopes.variableOf(part) ?? scopes.environmentOf(part)) : undefined;
    if (variable && !isWithin(variable, node)) variables.set(names.of(variable), variable);
  });
  const own = scopes.functions.get(node)!.parameters.map((parameter) => names.of(parameter));
  const captured: string[] = [];
  for (const name of new Set(variablesIn(twin).map(({ name }) => name))) {
    const variable = variables.get(name);
    if (variable === undefined) {
      if (names.isInScope(name) && !own.includes(name)) return undefined;
    } else if (!existsOnce(outer, variable)) {
      if (variable.isReassigned) return undefined;
      captured.push(name);
    }
  }
  return captured;
}

function isWithin({ owner }: Variable, { range }: Lua.FunctionDeclaration): boolean {
  return owner.node.type !== "Chunk" && owner.node.range[0] >= range[0] && owner.node.range[1] <= range[1];
}

/** Whether a run of the chunk declares it only once. */
function existsOnce({ file, scopes }: Context, variable: Variable): boolean {
  if (variable === scopes.environment) return true;
  const { body } = file.analysis.chunk;
  const declares = (statement: Lua.Statement): boolean =>
    statement.type === "LocalStatement"
      ? statement.variables.some((name) => scopes.variableOf(name) === variable)
      : statement.type === "FunctionDeclaration" && statement.isLocal && variable.init === statement;
  return body.some(declares) && !body.some(({ type }) => type === "LabelStatement");
}
