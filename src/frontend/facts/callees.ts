// What a call's spelling suggests about its callee. Nothing that changes a result may rest on this alone.
import type { Expression } from "../ast";
import type { Scopes } from "../scopes";

const LONGEST_ALIAS_CHAIN = 8;

/** Standard functions that never yield, by the table that holds them. */
const NEVER_YIELD: Record<string, string> = {
  _G: `assert collectgarbage error getmetatable ipairs next pairs print rawequal rawget rawlen rawset require select
    setmetatable tonumber tostring type unpack`,
  coroutine: "create resume status wrap",
  io: "write",
  math: "abs acos asin atan ceil cos exp floor fmod log max min modf pow random sin sqrt tan tointeger type",
  os: "clock date time",
  string: "byte char find format gmatch gsub len lower match rep reverse sub upper",
  table: "concat insert move pack remove sort unpack",
};

/** Paths such as "math.floor", by library and name. */
const STANDARD = new Map(
  Object.entries(NEVER_YIELD).map(([library, names]) => [
    library,
    new Map(names.split(/\s+/).map((name) => [name, `${library}.${name}`])),
  ]),
);

/** The names which, if a program assigns them, may no longer mean a standard function. */
export const STANDARD_NAMES: ReadonlySet<string> = new Set(
  [...STANDARD].flatMap(([library, paths]) => [library, ...paths.keys()]),
);

export const LIBRARY_NAMES: ReadonlySet<string> = new Set(Object.keys(NEVER_YIELD));

/** Stands for the library in the path of `s:find()`, which is the string library's only if `s` is a string. */
export const ANY_RECEIVER = ":";

/** Follows `local floor = math.floor`. */
export function unalias(expression: Expression, scopes: Scopes): Expression {
  for (let hops = 0; hops < LONGEST_ALIAS_CHAIN && expression.type === "Identifier"; hops++) {
    const variable = scopes.variableOf(expression);
    const init = variable?.isReassigned ? undefined : variable?.init;
    if (init?.type !== "Identifier" && init?.type !== "MemberExpression") break;
    expression = init;
  }
  return expression;
}

/** The name under which a callee was probably defined: that of a global, a field or a local function. */
export function calleeName(callee: Expression, scopes: Scopes): string | undefined {
  const target = unalias(callee, scopes);
  if (target.type === "MemberExpression") return target.identifier.name;
  if (target.type !== "Identifier") return undefined;
  const variable = scopes.variableOf(target);
  const isFunctionAlone = variable?.assignments.every((value) => value?.type === "FunctionDeclaration");
  const isDefined = variable?.init ? variable.init.type === "FunctionDeclaration" : variable?.isReassigned;
  return !variable || (isFunctionAlone && isDefined && !variable.owner.parameters.includes(variable))
    ? target.name
    : undefined;
}

function globalName(expression: Expression, scopes: Scopes): string {
  const isGlobal =
    expression.type === "Identifier" &&
    !scopes.variableOf(expression) &&
    scopes.environmentOf(expression) === scopes.environment;
  return isGlobal ? expression.name : "";
}

/** Such as "math.floor" or "_G.print", when the callee is spelled like that standard function. */
export function standardPath(callee: Expression, scopes: Scopes): string | undefined {
  const target = unalias(callee, scopes);
  if (target.type !== "MemberExpression") return STANDARD.get("_G")!.get(globalName(target, scopes));
  const { name } = target.identifier;
  if (target.indexer === ".") return STANDARD.get(globalName(unalias(target.base, scopes), scopes))?.get(name);
  const path = STANDARD.get("string")!.get(name);
  return path === undefined || target.base.type === "StringLiteral" ? path : `${ANY_RECEIVER}.${name}`;
}

/** Whether a generic `for` is spelled with an iterator that neither yields nor needs closing. */
export function isStandardIteration(iterators: Expression[], scopes: Scopes, redefined: readonly string[]): boolean {
  const [first] = iterators;
  const isCall = first.type === "CallExpression";
  const path = standardPath(isCall ? first.base : first, scopes);
  if (path === undefined || isRedefined(path, redefined)) return false;
  return isCall ? iterators.length === 1 && /pairs|gmatch/.test(path) : path === "_G.next" && iterators.length <= 3;
}

export function isRedefined(path: string, redefined: readonly string[]): boolean {
  return redefined.length > 0 && path.split(".").some((name) => redefined.includes(name));
}
