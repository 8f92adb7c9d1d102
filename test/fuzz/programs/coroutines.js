import { block, statement, text } from "../tree.js";
import { values } from "./expressions.js";
import { returnStatement } from "./functions.js";
import { statements } from "./statements.js";

export function yieldStatement(scope) {
  return scope.frame.yields ? statement`print(coroutine.yield(${values(scope, 2)}))` : undefined;
}

export function coroutine(scope) {
  const { random } = scope;
  if (random.chance(0.25)) return siblingCoroutines(scope);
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

/** Several coroutines at once from one `function`, which captures parameters, loop variables and outer locals. */
function siblingCoroutines(scope) {
  const { random } = scope;
  const use = () => random.pick(["tag", "half", "turn", "count", "(function() return tag, half end)()", "..."]);
  const change = () => random.pick(["", "", "count = count + 1", "half = half + 1", "local tag = tag .. turn"]);
  const ending = random.pick([`return ${use()}`, `error(tag, ${random.between(0, 4)})`, "assert(turn > 1, tag)"]);
  const body = `function(${random.pick(["", "tag, ", "turn, "])}...) ${change()} coroutine.yield(${use()}, ${use()}) ${ending} end`;
  scope.frame.steps += 60 * scope.repeats;
  return statement`do local list, count = {}, 0 local function spawn(tag, size)${block([
    statement`local half = size / 2 for turn = 1, 2 do list[#list + 1] = coroutine.create(${body}) end ${change().replace("turn", "1")}`,
  ])}end spawn("a", 2) spawn("b", 5) for round = 1, 3 do for _, co in ipairs(list) do print(coroutine.resume(co, round, "more")) end end print(count) end`;
}

/** Yields from deep enough that a resume skips the outer calls, which must still get results and errors. */
export function deepCoroutine(scope) {
  const { random } = scope;
  const now = () => `depth % ${random.between(7, 40)} == 0`;
  const pause = () => statement`if ${now()} then total = total + coroutine.yield(depth) end`;
  const descent = random.pick([
    "local result = dive(depth - 1)",
    `local result if ${now()} then print(pcall(dive, depth - 1)) else result = dive(depth - 1) end`,
    `if ${now()} then return dive(depth - 1) end local result = dive(depth - 1)`,
  ]);
  const bottom = random.pick(["return 0", `error("bottom", ${random.pick([0, 1, 2, 3, 200])})`, "return total .. {}"]);
  scope.frame.steps += 400 * scope.repeats;
  return statement`do local total = 0 local function dive(depth)${block([
    statement`if depth == 0 then coroutine.yield() coroutine.yield() ${bottom} end`,
    pause(),
    statement`${descent}`,
    pause(),
    statement`return (result or 0) + 1`,
  ])}end local co = coroutine.create(dive) repeat print(coroutine.resume(co, ${String(random.between(30, 150))})) until coroutine.status(co) == "dead" print(total) end`;
}
