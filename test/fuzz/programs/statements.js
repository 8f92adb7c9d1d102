// Blocks, and the statements that move values about.
import { binary, block, commas, prefix, statement, text } from "../tree.js";
import { call, expression, FIELDS, key, SCALARS, values } from "./expressions.js";
import { constant } from "./literals.js";

/** Up to `most` statements of the families that this program uses. */
export function statements(scope, most = 3, least = 1) {
  const choices = scope.emphasis.filter(([, family]) => !family.nests || (scope.room > 0 && scope.affords(8)));
  return scope.random.several(least, most, () => scope.random.weighted(choices).make(scope) ?? show(scope)).flat();
}

/** A block that ends by printing some of what it can see. */
export const body = (scope, most) =>
  block([statements(scope, most), scope.random.chance(0.6) ? showVariables(scope) : []]);

export function showVariables(scope) {
  const names = scope.variables.filter(({ type }) => type in FIELDS).map(({ name }) => text`${name}`);
  return statement`print(${commas(names.slice(-5))})`;
}

export function show(scope) {
  // `print` rounds a float to 14 digits.
  if (scope.random.chance(0.15)) return statement`print(string.format("%a", ${expression(scope, "float", 3)}))`;
  return statement`print(${values(scope)})`;
}

/** A value that can be stored again and again without growing. */
function storable(scope, type, depth) {
  const value = expression(scope, type, depth);
  if (type === "any") return expression(scope, scope.random.pick(["number", "boolean", "any"]), 0);
  return type === "string" ? text`${prefix(value)}:sub(-20)` : value;
}

function constantOrCall(scope, type, count) {
  const isLiteral = count === 1 && /integer|string|boolean/.test(type) && scope.random.chance(0.5);
  const value = isLiteral && constant(scope.random, type);
  return value && value.parts[0] !== "0" ? value : text`(select(1, ${expression(scope, type)}))`;
}

export function declaration(scope) {
  const { random } = scope;
  const types = random.several(1, random.chance(0.3) ? 3 : 1, () => random.pick([...SCALARS, "list", "record"]));
  const form = random.weighted([
    [10, "local"],
    [1, "constant"],
    [1, "global"],
    [1, "late"],
    [1, "shadow"],
  ]);
  // Whether Lua folds a constant shows in its error messages, and depends on more than we imitate.
  const value = (type) => (form === "constant" ? constantOrCall(scope, type, types.length) : expression(scope, type));
  const initial = commas(types.map(value));
  const shadowed = (type) => form === "shadow" && scope.find(type, (old) => old.type === type && !old.fixed)?.name;
  const declare = (type) => scope.declare(shadowed(type) || scope.name(type[0]), type, { fixed: form === "constant" });
  const names = types.map(declare).join(form === "constant" ? " <const>, " : ", ");
  if (form === "late") return statement`local ${names}; ${names} = ${initial}`;
  return statement`${form === "global" ? "" : "local "}${names}${form === "constant" ? " <const>" : ""} = ${initial}`;
}

export function spreadDeclaration(scope) {
  const initial = values(scope);
  return statement`local ${commas(scope.random.several(1, 4, () => scope.declare(scope.name("a"), "any")))} = ${initial}`;
}

function target(scope) {
  const { random } = scope;
  const record = random.chance(0.3) && scope.find("record");
  const type = random.pick(SCALARS);
  if (record && type === "any") return { type, place: text`${record.name}[${key(scope)}]` };
  if (record) return { type, place: text`${record.name}.${FIELDS[type]}` };
  const list = random.chance(0.15) && scope.find("list");
  if (list)
    return { type: "number", place: text`${list.name}[${random.pick([1, `#${list.name}`, `#${list.name} + 1`])}]` };
  const variable = scope.find(type, ({ fixed }) => !fixed);
  return variable && { type: variable.type, place: text`${variable.name}` };
}

export function assignment(scope) {
  const { random } = scope;
  const targets = random.several(1, random.chance(0.25) ? 3 : 1, () => target(scope)).filter(Boolean);
  if (targets.length === 0) return undefined;
  const updated = ({ type, place }) =>
    /integer|float|number/.test(type) && random.chance(0.4)
      ? binary(type, place, random.pick(["+", "+", "-", "*"]), expression(scope, type === "float" ? "number" : type))
      : storable(scope, type);
  const surplus = random.chance(0.05) ? [values(scope, 1)] : [];
  return statement`${commas(targets.map(({ place }) => place))} = ${commas([...targets.map(updated), ...surplus])}`;
}

/** Nothing in a generated program dies observably, but code around a collection is compiled differently. */
export function collection(scope) {
  const [record, weak] = [scope.find("record")?.name, scope.name("weak")];
  return scope.random.pick([
    () => statement`collectgarbage()`,
    () => statement`local ${weak} = { __mode = "k" }`,
    () =>
      record &&
      statement`${record}.n, ${record}.y = ${expression(scope, "integer")}, collectgarbage() + (${expression(scope, "number")})`,
  ])();
}

export function callStatement(scope) {
  const called = call(scope, 2);
  return called && statement`${{ ...called, type: "text" }}`;
}
