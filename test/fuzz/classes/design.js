// What class programs in both DSLs share: method bodies, members, and the use of instances.
import { expression, FIELDS, SCALARS } from "../programs/expressions.js";
import { returnStatement } from "../programs/functions.js";
import { topScope } from "../programs/index.js";
import { constant } from "../programs/literals.js";
import { statements } from "../programs/statements.js";
import { block, commas, statement, text } from "../tree.js";

export const OPERATORS = {
  __add: "% + 1",
  __mul: "2 * %",
  __concat: '% .. "x"',
  __len: "#%",
  __call: "%(3)",
  __eq: "% == other",
  __lt: "% < other",
};

/** A scope, and the methods that every class has or inherits. A method calls only earlier ones, so calls end. */
export function design(seed) {
  const scope = topScope(seed, ({ attacks }) => !attacks);
  scope.names.awkward.clear();
  const { random } = scope;
  const yields = scope.emphasis.some(([, family]) => family.yields);
  const names = ["Run", "toString", "valueOf", "Step", "delete", "then_", "length", "name", "prototype", "Hit"];
  const first = random.between(0, names.length - 4);
  const methods = random.several(2, 4, (index) => ({
    name: names[first + index],
    parameters: random.several(0, 2, () => random.pick(SCALARS)),
    results: random.several(1, 2, () => random.pick(SCALARS)),
    variadic: random.chance(0.2),
    yields,
    steps: 150,
  }));
  return { scope, methods, yields };
}

export function members(random, all) {
  const chosen = Object.entries(FIELDS).filter(() => all || random.chance(0.25));
  return chosen.map(([type, name]) => text`${name} = ${constant(random, type)}`);
}

/** A method's parameters after `self`, and its body. `inherited` is how it names the method that it overrides. */
export function methodParts({ scope, methods }, method, owner, inherited) {
  const { random } = scope;
  const inner = scope.function(method);
  inner.room = 1;
  inner.declare("self", "record");
  for (const earlier of methods.slice(0, methods.indexOf(method)))
    inner.declare(`self:${earlier.name}`, "function", earlier);
  const names = method.parameters.map((type) => inner.declare(scope.name("p"), type));
  const parameters = [...names, ...(method.variadic ? ["..."] : [])].map((name) => `, ${name}`).join("");
  const upward = `${inherited}(self${parameters})`;
  const oddity = random.weighted([
    [12, []],
    [1, statement`self = { n = 1, x = 0.5, y = 2, s = "other", ok = true }`],
    [1, statement`print((function() return self.n end)())`],
    [1, statement`self.extra = (self.extra or 0) + 1`],
    [inherited ? 6 : 0, statement`print(${upward})`],
  ]);
  const content = block([statement`print("${owner}.${method.name}")`, oddity, statements(inner, 2, 0)]);
  const ending = inherited && random.chance(0.3) ? statement`return ${upward}` : returnStatement(inner);
  return { parameters, body: text`${content}  ${{ ...ending, type: "text" }} end` };
}

export function operatorBody(random, event) {
  return text`(a, b) print("${event}", type(a), type(b)) return ${constant(random, "any")} end`;
}

/** Statements that make instances of `classes` and use them. `dsl` gives `create(name)` and its own `use(object)`. */
export function exercise({ scope, methods, yields }, classes, dsl) {
  const { random } = scope;
  const objects = random.several(1, 3, (index) => `object${index}`);
  const creation = objects.map(
    (name) => statement`local ${name} = ${dsl.create(random.pick(classes))}(${expression(scope, "integer", 1)})`,
  );
  function use() {
    const [object, other] = [random.pick(objects), random.pick(objects)];
    const { name, parameters } = random.pick(methods);
    const operands = (...first) => commas([...first, ...parameters.map((type) => expression(scope, type, 1))]);
    const stranger = random.pick([
      other,
      "nil",
      '"text"',
      '{ n = 1, x = 1.5, y = 2, s = "", ok = false }',
      `setmetatable({}, { __index = ${other} })`,
    ]);
    const action = random.weighted([
      [8, () => text`return ${object}:${name}(${operands()})`],
      [2, () => text`return ${object}.${name}(${operands(stranger)})`],
      [
        2,
        () =>
          text`return ${Object.values(FIELDS)
            .map((field) => `${object}.${field}`)
            .join(", ")}, ${object}.extra`,
      ],
      [1, () => text`${object}.${name} = ${random.pick(["nil", `function() return 1, 2 end`, `${other}.${name}`])}`],
      [1, () => text`${object}.${random.pick(["n", "y", "v"])} = ${random.pick(["nil", "2.0", "false"])}`],
      [1, () => text`return ${object}.${name} == ${other}.${name}`],
      [2, () => text`local other = ${other} return ${random.pick(Object.values(OPERATORS)).replace("%", object)}`],
      [5, () => dsl.use(object, random.pick(classes), name)],
    ])();
    return statement`attempt(function() ${action} end)`;
  }
  const attempt = yields
    ? "local co = coroutine.create(f) for i = 1, 30 do print(coroutine.resume(co, i)) if coroutine.status(co) == 'dead' then break end end"
    : "print(pcall(f))";
  return [statement`local function attempt(f) ${attempt} end`, ...creation, ...random.several(4, 10, use)];
}

/** The same program with its keywords out of the compiler's sight, so that everything takes the run-time path. */
export function declaredAtRunTime(files) {
  const keyword = /(?<!: )\b(class|abstract|singleton|mixin|interface|switch|try) (?=["({])/g;
  const disguise = (source) => source.replace(keyword, '_G[("$1"):sub(1)] ');
  return Object.fromEntries(Object.entries(files).map(([path, source]) => [path, disguise(source)]));
}
