// The outer variables of each function, which only a program that looks at them through `debug` needs to know.
import type { Analysis } from "./analysis";
import type { Expression } from "./ast";
import { parametersStart } from "./function-head";
import { nodesOf } from "./node-index";
import type { FunctionScope, Variable } from "./scopes";
import { isLiteral } from "./walk";

const FOLDED_OPERATOR = /^([-+*/%^&|~]|\/\/|<<|>>)$/;

function isConstant(node: Expression, mustBeNumber: boolean): boolean {
  switch (node.type) {
    case "Identifier": {
      const variable = node.binding as Variable | undefined;
      return variable !== undefined && isFolded(variable, mustBeNumber);
    }
    case "ParenthesizedExpression":
      return isConstant(node.expression, mustBeNumber);
    case "UnaryExpression":
      return FOLDED_OPERATOR.test(node.operator) && isConstant(node.argument, true);
    case "BinaryExpression": {
      const { operator, left, right } = node;
      const dividesByZero = /[/%]/.test(operator) && right.type === "NumericLiteral" && Number(right.value) === 0;
      return FOLDED_OPERATOR.test(operator) && !dividesByZero && isConstant(right, true) && isConstant(left, true);
    }
    default:
      return mustBeNumber ? node.type === "NumericLiteral" : isLiteral(node);
  }
}

/** Lua folds a `<const>` whose value it can compute into its uses, and then it is no upvalue. */
export function isFolded(variable: Variable, mustBeNumber = false): boolean {
  return variable.isConstant && variable.init !== undefined && isConstant(variable.init, mustBeNumber);
}

/** In the order in which each function first uses them, as Lua numbers them. Folded constants are among them. */
export function outerVariablesOf({ chunk, scopes, source }: Analysis): Map<FunctionScope, Set<Variable>> {
  const used = new Map([...scopes.functions.values()].map((scope) => [scope, new Set<Variable>()]));
  if (scopes.hasEnvironmentVariable) used.get(scopes.functions.get(chunk)!)!.add(scopes.environment);
  const places = nodesOf(chunk, "Identifier", "FunctionDeclaration")
    .map((node) => ({ node, offset: node.type === "Identifier" ? node.range[0] : parametersStart(node, source) }))
    .sort((a, b) => a.offset - b.offset);
  const open: FunctionScope[] = [];
  for (const { node, offset } of places) {
    while (open.length > 0 && open.at(-1)!.node.range[1] <= offset) open.pop();
    if (node.type === "FunctionDeclaration") {
      open.push(scopes.functions.get(node)!);
      continue;
    }
    const variable = scopes.variableOf(node) ?? (scopes.hasEnvironmentVariable && scopes.environmentOf(node));
    if (variable) for (const scope of open.slice(open.indexOf(variable.owner) + 1)) used.get(scope)!.add(variable);
  }
  return used;
}

/** From here on, any call may give any upvalue any value. */
export function exposeUpvalues(outerVariables: Map<FunctionScope, Set<Variable>>): void {
  for (const [scope, variables] of outerVariables) {
    scope.upvalues = [...variables].filter((variable) => !isFolded(variable));
    for (const variable of scope.upvalues) {
      variable.isOnlyExposed ||= !variable.isReassigned;
      variable.isReassigned = variable.isAssignedByClosure = true;
      variable.assignments.push(undefined);
    }
  }
}
