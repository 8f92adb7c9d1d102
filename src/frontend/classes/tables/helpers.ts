// A function of the project's own that makes classes, as in `local Dog = class(Pet)`.
import type * as Lua from "../../ast";
import { nodesOf } from "../../node-index";
import type { Scopes } from "../../scopes";
import type { Source } from "../../source";
import { walk } from "../../walk";
import { returnsOf } from "../functions";
import type { Helper } from "./model";
import { definitionsIn, isSetMetatable, takesSelf } from "./syntax";

interface File {
  chunk: Lua.Chunk;
  scopes: Scopes;
  source: Source;
}

/** Undefined unless the function returns a table of its own that it has made an `__index`. */
export function helperOf(node: Lua.FunctionDeclaration, file: File): Helper | undefined {
  const { scopes, source } = file;
  if (!source.mentions(node.range, "__index")) return undefined;
  const returned = returnsOf(node).at(-1)?.[0];
  const table = isSetMetatable(returned, scopes) ? returned.arguments[0] : returned;
  const variable = table?.type === "Identifier" ? scopes.variableOf(table) : undefined;
  const { parameters } = scopes.functions.get(node)!;
  const self = takesSelf(node, scopes) ? parameters[0] : undefined;
  if (variable?.owner.node !== node || variable === self) return undefined;
  const isIt = (each: Lua.Expression | undefined): boolean =>
    each?.type === "Identifier" && scopes.variableOf(each) === variable;

  const fields = fieldsSetIn(node);
  const indexes = fields.filter(({ name }) => name === "__index");
  if (!indexes.some(({ value }) => isIt(value))) return undefined;
  const own = fields.filter(({ owner }) => isIt(owner) || owner === variable.init);
  const maker = own.find(({ name, value }) => !name.startsWith("__") && makesInstances(value, scopes));
  const hasCall = source.mentions(node.range, "__call") || (!maker && source.text.includes("__call"));
  return {
    maker: maker && { name: maker.name, takesClass: takesClass(maker.value as Lua.FunctionDeclaration, scopes) },
    initialiser: initialiserIn(node, file),
    members: own.map(({ name, value }) => ({ name, isFunction: value.type === "FunctionDeclaration" })),
    isCallable: hasCall,
    isOwnIndex: own.some(({ name, value }) => name === "__index" && isIt(value)),
    isOpen: indexes.some(({ value }) => value.type === "FunctionDeclaration"),
    extendsSelf: self?.isUsed ?? false,
  };
}

/** Whether all that a function returns is written out, and so has no metatable. */
export function givesPlainValues(node: Lua.FunctionDeclaration, { scopes, source }: File): boolean {
  const isPlain = (value: Lua.Expression | undefined): boolean => {
    if (value?.type !== "Identifier")
      return !value || /^(String|Numeric|Boolean|Nil)Literal$|^(Table|Binary)/.test(value.type);
    const variable = scopes.variableOf(value);
    const isFresh = variable?.owner.node === node && variable.init?.type === "TableConstructorExpression";
    return isFresh && !variable.isReassigned && scopes.functions.get(node)!.calls.length === 0;
  };
  return !source.mentions(node.range, "__index") && returnsOf(node).every(([value]) => isPlain(value));
}

/** What a function calls with its own arguments, if that is all it does. */
export function forwardedTo(node: Lua.FunctionDeclaration, scopes: Scopes): Lua.Expression | undefined {
  const [only] = node.body;
  const call = only?.type === "ReturnStatement" ? only.arguments[0] : undefined;
  if (call?.type !== "CallExpression" || (call.base.type === "MemberExpression" && call.base.indexer === ":"))
    return undefined;
  const named = call.arguments.filter(({ type }) => type !== "VarargLiteral");
  const parameters = scopes.functions.get(node)!.parameters.toReversed();
  const isPassedOn = (argument: Lua.Expression, fromEnd: number): boolean =>
    argument.type === "Identifier" && scopes.variableOf(argument) === (parameters[fromEnd] ?? null);
  return call.arguments.length > 0 && named.toReversed().every(isPassedOn) ? call.base : undefined;
}

interface Field {
  /** A variable, or a table constructor. */
  owner: Lua.Expression;
  name: string;
  value: Lua.Expression;
}

function fieldsSetIn(root: Lua.FunctionDeclaration): Field[] {
  const fields: Field[] = [];
  walk(root, (node) => {
    if (node.type === "TableConstructorExpression") {
      for (const field of node.fields)
        if (field.type === "TableKeyString") fields.push({ owner: node, name: field.key.name, value: field.value });
    } else if (node.type === "AssignmentStatement" || (node.type === "FunctionDeclaration" && node.identifier)) {
      for (const [target, value] of definitionsIn(node))
        if (target.type === "MemberExpression")
          fields.push({ owner: target.base, name: target.identifier.name, value });
    }
  });
  return fields;
}

function metatableCalls(node: Lua.FunctionDeclaration | Lua.Chunk, scopes: Scopes): Lua.CallExpression[] {
  return scopes.functions.get(node)!.calls.filter((call) => isSetMetatable(call, scopes));
}

/** A function such as `extend` gives a metatable too, to a table that it makes an `__index`. */
function makesInstances(value: Lua.Expression, scopes: Scopes): boolean {
  if (value.type !== "FunctionDeclaration" || metatableCalls(value, scopes).length === 0) return false;
  const isClass = ({ name, owner }: Field): boolean =>
    name === "__index" && owner.type === "Identifier" && scopes.variableOf(owner)?.init !== undefined;
  return returnsOf(value).some((values) => values.length > 0) && !fieldsSetIn(value).some(isClass);
}

function takesClass(node: Lua.FunctionDeclaration, scopes: Scopes): boolean {
  const [first] = scopes.functions.get(node)!.parameters;
  const isFirst = ({ arguments: [, given] }: Lua.CallExpression): boolean =>
    given.type === "Identifier" && first !== undefined && scopes.variableOf(given) === first;
  return takesSelf(node, scopes) || metatableCalls(node, scopes).some(isFirst);
}

/** The method that gets the arguments of a function that makes an instance: one inside the helper, or else beside it. */
function initialiserIn({ range: [start, end] }: Lua.FunctionDeclaration, { chunk, scopes }: File): string | undefined {
  const calls = nodesOf(chunk, "FunctionDeclaration")
    .filter((node) => metatableCalls(node, scopes).length > 0)
    .flatMap((node) => scopes.functions.get(node)!.calls)
    .filter(({ base, arguments: args }) => base.type === "MemberExpression" && args.at(-1)?.type === "VarargLiteral");
  const call = calls.find(({ range }) => start <= range[0] && range[0] < end) ?? calls[0];
  return call && (call.base as Lua.MemberExpression).identifier.name;
}
