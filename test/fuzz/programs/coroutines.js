import { block, statement, text } from "../tree.js";
import { values } from "./expressions.js";
import { returnStatement } from "./functions.js";
import { statements } from "./statements.js";

export function yieldStatement(scope) {
  return scope.frame.yields ? statement`print(coroutine.yield(${values(scope, 2)}))` : undefined;
}

export function coroutine(scope) {
  const { random } = scope;
  const name = scope.name("co");
  const inner = scope.immediate({ results: [], variadic: true, yields: true });
  const content = [statements(inner, 2), yieldStatement(inner), statements(inner, 2, 0), returnStatement(inner)];
  const start = text`function(...)${block(content)}end`;
  scope.frame.steps += inner.frame.steps;
  const query = () =>
    statement`print(${random.pick([`coroutine.status(${name})`, "coroutine.isyieldable()", "select(2, coroutine.running())"])})`;
  const resume = () => statement`print(coroutine.resume(${name}, ${values(scope, 2)}))`;
  return random.pick([
    () =>
      statement`do local ${name} = coroutine.create(${start})${block([
        random.several(1, 5, () => random.pick([resume, resume, query])()),
        statement`print(coroutine.close(${name}))`,
        resume(),
      ])}end`,
    () =>
      statement`do local ${name} = coroutine.create(${start}) for i = 1, 40 do print(coroutine.resume(${name}, i, i / 2)) if coroutine.status(${name}) == "dead" then break end end end`,
    () =>
      statement`do local ${name} = coroutine.wrap(${start})${block(
        random.several(
          1,
          4,
          () => statement`print(pcall(function(...) return 0, ${name}(...) end, ${values(scope, 2)}))`,
        ),
      )}end`,
    () => statement`for a, b in coroutine.wrap(${start}) do print(a, b) end`,
  ])();
}
