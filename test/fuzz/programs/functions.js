// Function definitions, returns and recursion.
import { block, commas, statement, text } from "../tree.js";
import { call, expression, SCALARS, values } from "./expressions.js";
import { fits } from "./scope.js";
import { statements } from "./statements.js";

export function returnStatement(scope) {
  const { random, frame } = scope;
  const compatible = ({ results }) => frame.results.every((type, i) => fits(results[i], type));
  const tailCall = random.chance(0.25) && call(scope, 2, compatible);
  if (tailCall) return statement`return ${tailCall}`;
  const extra = random.chance(0.15) ? [values(scope, 1)] : [];
  return statement`return ${commas([...frame.results.map((type) => expression(scope, type)), ...extra])}`;
}

/** The text of a function from its parameter list on, and its signature. */
export function functionLiteral(scope, wanted = {}) {
  const { random } = scope;
  const signature = {
    parameters: random.several(0, 3, () => random.pick([...SCALARS, "list", "record"])),
    results: random.several(random.chance(0.15) ? 0 : 1, random.chance(0.3) ? 3 : 1, () => random.pick(SCALARS)),
    variadic: random.chance(0.2),
    yields: scope.emphasis.some(([, family]) => family.yields) && random.chance(0.3),
    ...wanted,
  };
  const inner = scope.function(signature);
  const names = signature.parameters.map((type) => inner.declare(scope.name("p"), type));
  const content = block([statements(inner, 3, 0)]);
  const parameters = commas(signature.variadic ? [...names, "..."] : names);
  const source = text`(${parameters})${content}  ${{ ...returnStatement(inner), type: "text" }} end`;
  return { source, signature: { ...signature, steps: inner.frame.steps } };
}

export function functionDefinition(scope) {
  const name = scope.name("f");
  const { source, signature } = functionLiteral(scope);
  const [callee, head] = scope.random.weighted([
    [5, [name, `local function ${name}`]],
    [2, [name, `local ${name} = function`]],
    [1, [name, `local ${name}; ${name} = function`]],
    [1, [name, `function ${name}`]],
    [1, [`${name}.run`, `local ${name} = {} function ${name}.run`]],
    [1, [`${name}:run`, `local ${name} = {} function ${name}:run`]],
  ]);
  scope.declare(callee, "function", signature);
  return statement`${head}${source}`;
}

/** Gives a function's name to another, which calls no function, so that no call can recur. */
export function redefinition(scope) {
  const old = scope.find("function", ({ name }) => !name.includes(":"));
  if (!old) return undefined;
  const withoutFunctions = scope.inner({
    variables: scope.variables.filter(({ type }) => type !== "function"),
    room: 1,
  });
  return statement`${old.name} = function${functionLiteral(withoutFunctions, old).source}`;
}

export function recursion(scope) {
  const { random } = scope;
  const [name, other] = [scope.name("recur"), scope.name("other")];
  const type = random.pick(["integer", "float", "number"]);
  const inner = scope.function().inner({ repeats: 300, variables: [] });
  inner.declare("depth", "integer");
  inner.declare("total", type);
  const next = expression(inner, type, 2);
  const depth = scope.repeats === 1 && random.chance(0.15) ? 150 : random.between(0, 5);
  const step = random.pick([
    text`return ${name}(depth - 1, ${next})`,
    text`return ${other}.go(depth - 1, ${next})`,
    text`return ${other}(depth - 1, ${next})`,
    text`return (${name}(depth - 1, ${next}))`,
    text`return total + ${name}(depth - 1, ${next})`,
  ]);
  scope.frame.steps += depth;
  return statement`do${block([
    statement`local ${other} = setmetatable({}, { __call = function(self, ...) return self.go(...) end })`,
    statement`local function ${name}(depth, total) if depth <= 0 then return total, depth end ${step} end`,
    statement`function ${other}.go(...) return ${name}(...) end`,
    statement`print(${name}(${depth}, ${expression(scope, type)}))`,
  ])}end`;
}
