// A loop whose float arithmetic hangs on a parameter is written twice, so that the usual case keeps its locals unboxed:
//
//   if (typeof size === "number") { the loop, knowing that } else { the loop for anything else }
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Variable } from "../../frontend/scopes";
import { walk } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerVariable } from "./access";

/** In bytes of Lua. */
const LONGEST_DOUBLED_LOOP = 4000;
const FEWEST_GAINED_FLOATS = 2;

interface LoopVariables {
  /** Declared outside, never assigned inside, and used in arithmetic. */
  operands: Variable[];
  declared: Variable[];
}

function variablesOf({ scopes, file }: Context, loop: Lua.Statement): LoopVariables | undefined {
  const operands = new Set<Variable | undefined>();
  const changed = new Set<Variable | undefined>();
  const declared: Variable[] = [];
  let hasFunction = false;
  const variableOf = (node: Lua.Expression): Variable | undefined =>
    node.type === "Identifier" ? scopes.variableOf(node) : undefined;
  walk(loop, (node) => {
    if (node.type === "FunctionDeclaration") return !(hasFunction = true);
    if (node.type === "BinaryExpression" && /^[-+*/^%]/.test(node.operator))
      operands.add(variableOf(node.left)).add(variableOf(node.right));
    else if (node.type === "AssignmentStatement") for (const target of node.variables) changed.add(variableOf(target));
    else if (node.type === "ForNumericStatement") declared.push(variableOf(node.variable)!);
    else if (node.type === "LocalStatement" || node.type === "ForGenericStatement")
      declared.push(...node.variables.map((name) => variableOf(name)!));
  });
  const isFixed = (variable: Variable | undefined): variable is Variable =>
    variable !== undefined &&
    !changed.has(variable) &&
    !declared.includes(variable) &&
    !variable.isAssignedByClosure &&
    (!variable.isReassigned || variable.owner === declared[0]?.owner) &&
    file.inference.typeOf(variable).kind === "any";
  return hasFunction ? undefined : { operands: [...operands].filter(isFixed), declared };
}

export function inVersions(context: Context, loop: Lua.Statement, lower: () => JS.Statement[]): JS.Statement[] {
  const { file } = context;
  const isCandidate =
    context.loop === undefined &&
    !context.isTwin &&
    !context.upvalues &&
    loop.range[1] - loop.range[0] <= LONGEST_DOUBLED_LOOP;
  const variables = isCandidate ? variablesOf(context, loop) : undefined;
  if (!variables?.operands.length || variables.declared.length < FEWEST_GAINED_FLOATS) return lower();
  const general = file.inference;
  const hopeful = general.assumingNumbers(variables.operands, variables.declared);
  const gained = variables.declared.filter(
    (variable) => hopeful.typeOf(variable).kind === "float" && general.typeOf(variable).kind !== "float",
  );
  if (gained.length < FEWEST_GAINED_FLOATS) return lower();
  const test = b.allOf(variables.operands.map((variable) => b.isOfType(lowerVariable(context, variable).js, "number")));
  file.inference = hopeful;
  const fast = lower();
  file.inference = general;
  return [b.when(test, b.block(fast), b.block(lower()))];
}
