// The `setmetatable` idiom, and the classes that a function of the project's own makes.
import type * as Lua from "../../ast";
import { nodesOf } from "../../node-index";
import type { Scopes } from "../../scopes";
import { returnsOf } from "../functions";
import type { MethodModel } from "../model";
import type { Reading, Style } from "../style";
import type { ClassCall } from "./calls";
import type { Candidate } from "./candidates";
import { helperOf } from "./helpers";
import { OWN_STYLE, type Verdict } from "./model";
import { fieldIn, isSetMetatable, takesSelf, targetOf, type Paths } from "./syntax";

export const metatableIdiom: Style = { name: OWN_STYLE, constructorName: "constructor", recognise };

function recognise(file: Reading): void {
  const { scopes, source, tables } = file;
  const { paths } = tables;
  const indexed = indexedIn(file);
  for (const candidate of tables.byKey.values()) {
    candidate.maker = makerOf(candidate, file);
    candidate.isCallable = fieldIn(candidate.metatable, "__call") !== undefined;
  }
  tables.claimCalls(OWN_STYLE, () => true, basesIn);
  for (const candidate of tables.unclaimed) {
    const { value, maker, methods, name, target, verdict } = candidate;
    const index = indexed.get(paths.keyOf(target));
    const isInstance = value.type === "CallExpression" && value.base.type === "MemberExpression";
    const maybeParent =
      verdict?.parent === "subject"
        ? candidate.call!.subject
        : isInstance
          ? (value.base as Lua.MemberExpression).base
          : undefined;
    // `Dog = Pet:new()` is a class only if it goes on to have instances.
    const extendsByInstance = tables.at(maybeParent)?.style && source.text.includes(`${name}:new`);
    const isHeir = candidate.parent !== undefined && (tables.at(candidate.parent)?.style || index);
    const hasInstances = maker !== undefined && (index || setsMetatable(maker, candidate, scopes, paths));
    const isIndexOfInstances = index && methods.some((method) => takesSelf(method.function, scopes));
    if (
      verdict?.style ||
      (methods.length > 0 && (index?.isOwn || isIndexOfInstances || hasInstances || isHeir || extendsByInstance))
    ) {
      candidate.parent ??= maybeParent;
      candidate.style = OWN_STYLE;
    } else if (index?.isOwn && (maker || candidate.parent)) candidate.style = OWN_STYLE;
  }
  const classes = new Set([...tables.byKey.values()].filter(({ style }) => style));
  for (const child of classes) {
    const parent = tables.at(child.parent);
    if (parent && !parent.isRedefined && parent.methods.length > 0) classes.add(parent);
    child.style ??= OWN_STYLE;
    const isExplained = (argument: Lua.Expression): boolean =>
      argument === child.parent ||
      argument.type === "StringLiteral" ||
      (argument === child.call!.body && isRecord(argument));
    if (child.helper) child.hasOtherArguments = !child.call!.args.every(isExplained);
  }
}

function basesIn({ subject, method, args }: ClassCall, verdict: Verdict | undefined): Lua.Expression[] {
  const parent = verdict ? verdict.parent : method ? "subject" : 0;
  return parent === "subject" ? [subject] : parent === undefined ? [] : args.slice(parent, parent + 1);
}

function isRecord(node: Lua.Expression): boolean {
  return node.type === "TableConstructorExpression" && node.fields.every(({ type }) => type === "TableKeyString");
}

interface Indexed {
  node: Lua.Expression;
  /** It is its own `__index`. */
  isOwn: boolean;
}

/** The tables that are given as an `__index`. */
export function indexedIn({ chunk, source, tables: { paths } }: Reading): Map<string | undefined, Indexed> {
  const indexed = new Map<string | undefined, Indexed>();
  if (!source.text.includes("__index")) return indexed;
  const note = (value: Lua.Expression | undefined, owner?: Lua.Expression): void => {
    const key = paths.keyOf(value);
    if (key !== undefined && !indexed.get(key)?.isOwn)
      indexed.set(key, { node: value!, isOwn: key === paths.keyOf(owner) });
  };
  for (const node of nodesOf(chunk, "AssignmentStatement", "TableKeyString")) {
    if (node.type === "TableKeyString") {
      if (node.key.name === "__index") note(node.value);
      continue;
    }
    node.variables.forEach((target, position) => {
      if (target.type === "MemberExpression" && target.identifier.name === "__index")
        note(node.init[position], target.base);
    });
  }
  return indexed;
}

/** What a function gives its tables as their class: "own" for the candidate, "given" for its first parameter. */
function setsMetatable(
  method: MethodModel,
  { target }: Candidate,
  scopes: Scopes,
  paths: Paths,
): "own" | "given" | undefined {
  const { calls, parameters } = scopes.functions.get(method.function)!;
  for (const call of calls) {
    const given = isSetMetatable(call, scopes) ? targetOf(call.arguments[1], scopes) : undefined;
    if (given?.type === "Identifier" && parameters[0] && scopes.variableOf(given) === parameters[0]) return "given";
    if (`${paths.keyOf(given)}.`.startsWith(`${paths.keyOf(target)}.`)) return "own";
  }
  return undefined;
}

function makerOf(candidate: Candidate, file: Reading): Candidate["maker"] {
  const { scopes } = file;
  const { paths } = file.tables;
  const sets = (method: MethodModel): string | undefined => setsMetatable(method, candidate, scopes, paths);
  const gives = (method: MethodModel): boolean => returnsOf(method.function).some((values) => values.length > 0);
  const named = candidate.methods.findLast((method) => method.name === "new" && gives(method));
  const call = fieldIn(candidate.metatable, "__call");
  if (!named && call?.type === "FunctionDeclaration")
    return { name: "__call", function: call, node: call, takesClass: true };
  // A method that makes another instance, such as `clone` or `__add`, or a subclass, is no constructor.
  const isMaker = (method: MethodModel): boolean =>
    !method.name.startsWith("__") &&
    gives(method) &&
    !helperOf(method.function, file) &&
    (sets(method) === "given" || (sets(method) === "own" && !usesSelf(method.function, scopes)));
  const method = named ?? candidate.methods.find(isMaker);
  return method && { ...method, takesClass: sets(method) === "given" || takesSelf(method.function, scopes) };
}

function usesSelf(node: Lua.FunctionDeclaration, scopes: Scopes): boolean {
  return takesSelf(node, scopes) && scopes.functions.get(node)!.parameters[0].isUsed;
}
