// Calls that can only raise or fail in a compiled program. They get a warning, since `pcall` would hide the error.
import type { Analysis } from "../../frontend/analysis";
import type { CallExpression, Expression } from "../../frontend/ast";
import { nodesOf } from "../../frontend/node-index";
import { pathOf, requiredName, routeTo } from "../../program/hierarchy";
import type { Finding } from "../finding";

interface Call {
  args: Expression[];
  isProtected: boolean;
  /** How many variables take its results. */
  takers: number;
}

interface Unsupported {
  what: string;
  help: string;
  /** Without this, every call is affected. */
  affects?(call: Call): boolean;
}

const RAISES = "the call raises an error; remove it, or make sure that the program can do without it";

function readsLocal({ args, isProtected, takers }: Call): boolean {
  const position = args.at(-1);
  const wantsValue = takers > Number(isProtected) + 1;
  const isProbe = isProtected && position?.type === "NumericLiteral" && Number(position.value) === 1;
  return wantsValue || (!isProbe && /^(NumericLiteral|BinaryExpression)$/.test(args.at(-2)?.type ?? ""));
}

function asksForLines({ args }: Call): boolean {
  const options = args.at(-1);
  return options?.type === "StringLiteral" && options.value.includes("L");
}

const UNSUPPORTED = new Map<string, Unsupported>([
  [
    "debug.sethook",
    { what: "setting a hook", help: RAISES, affects: ({ args }) => args.length > 1 && args[0].type !== "NilLiteral" },
  ],
  ["debug.getlocal", { what: "reading the locals of a running function", help: RAISES, affects: readsLocal }],
  ["debug.getinfo", { what: "option `L` of `debug.getinfo`", help: RAISES, affects: asksForLines }],
  ["debug.setlocal", { what: "`debug.setlocal`", help: RAISES }],
  ["debug.debug", { what: "`debug.debug`", help: RAISES }],
  ["package.loadlib", { what: "loading a C library", help: "map the module to JavaScript with `modules`" }],
  ["lfs.lock", { what: "`lfs.lock`", help: "the call fails; `lfs.lock_dir` works" }],
]);

const ANY_OF_THEM = /sethook|[gs]etlocal|getinfo|debug\.debug|loadlib|\.lock\b/;

/** Such as "debug.sethook", through aliases and `require`. */
function libraryPath(callee: Expression, scopes: Analysis["scopes"]): string | undefined {
  const { root, fields } = routeTo(callee, scopes);
  const library = requiredName(root, scopes);
  return library === undefined ? pathOf(callee, scopes) : library + fields;
}

export function unsupportedCalls({ chunk, scopes, source }: Analysis): Finding[] {
  if (!ANY_OF_THEM.test(source.text)) return [];
  const takers = new Map<Expression | undefined, number>();
  for (const { variables, init } of nodesOf(chunk, "LocalStatement", "AssignmentStatement"))
    takers.set(init.at(-1), variables.length - init.length + 1);
  return nodesOf(chunk, "CallExpression").flatMap((node: CallExpression): Finding[] => {
    const isProtected = pathOf(node.base, scopes) === "pcall";
    const [callee, ...args] = isProtected ? node.arguments : [node.base, ...node.arguments];
    const feature = callee && UNSUPPORTED.get(libraryPath(callee, scopes) ?? "");
    if (!feature || feature.affects?.({ args, isProtected, takers: takers.get(node) ?? 0 }) === false) return [];
    const message = `${feature.what} is not supported by luaclassc`;
    return [{ code: "unsupported-call", range: callee.range, message, help: feature.help }];
  });
}
