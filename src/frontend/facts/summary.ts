// What the rest of a program needs to know about one file.
import type * as Lua from "../ast";
import type { Recognition } from "../classes";
import { listedClassesOf } from "../classes/lava/listing";
import type { Dsl } from "../classes/model";
import { allNodes, nodesOf } from "../node-index";
import type { Scopes } from "../scopes";
import { isLiteral } from "../walk";
import { Definitions, type CallGraph } from "./call-graph";
import { unalias } from "./callees";
import { COMPUTED_KEY, DIVISIBLE_LIBRARIES, exposedLibrariesOf } from "./exposed-libraries";
import { callsComputedMethod, spellsEvents } from "./indirect";
import { requiresByOwnName } from "./own-name";
import { reflectiveUsesOf, type ReflectiveUse } from "./reflection";

export interface Load {
  function: "require" | "dofile" | "loadfile" | "load" | "loadstring" | "loadClass" | "import";
  /** Undefined when it is computed, or when the function is passed on rather than called. */
  argument: string | undefined;
  offset: number;
}

export interface Summary {
  globalsRead: string[];
  globalsWritten: string[];
  /** Field and method names, and the short strings that could be one. */
  names: string[];
  /** Standard names that the file assigns, as a global or a field. */
  redefined: string[];
  /** Strings that it hands on, under which a function may then be stored. */
  quoted: string[];
  /** It replaces the functions of a table in a loop over their names. */
  decorates: boolean;
  loads: Load[];
  /** It passes `loadClass` or `import` on, so `loads` does not show what they load. */
  hidesLoads: boolean;
  /** It makes the name of a module to require from its own. */
  requiresByOwnName: boolean;
  /** It calls `loadClass` from a function, so a class file may run inside a coroutine. */
  defersClassLoad: boolean;
  /** The short names of the classes that it declares, and of those whose instances it asks lava for. */
  classNames: string[];
  listedClasses: string[];
  /** It assigns `OnRemove` or `__GC` to a field of something other than `self`, which may be of any lava class. */
  addsFinalizers: boolean;
  dsls: Dsl[];
  mayBeLava: boolean;
  calls: CallGraph;
  tailCalls: CallGraph;
  /** The file lets the coroutine library out of sight, or may wait for a promise. */
  mayYield: boolean;
  /** It uses `_G` or `_ENV` other than as `_G.name`, so it may reach any global. */
  exposesGlobals: boolean;
  /** The same for `string`, `math` and `table`. */
  exposedLibraries: string[];
  reflectiveUses: ReflectiveUse[];
}

const LOADERS = new Set(["require", "dofile", "loadfile", "load", "loadstring"]);
const NAME_LIKE = /^[\w.]{1,40}$/;
const YIELDS = /coroutine|yield/;

function isForeignFinalizer(target: Lua.AssignmentTarget): boolean {
  if (target.type !== "MemberExpression" || !/^(OnRemove|__GC)$/.test(target.identifier.name)) return false;
  return target.base.type !== "Identifier" || target.base.name !== "self";
}

export function summarise(chunk: Lua.Chunk, scopes: Scopes, recognition: Recognition): Summary {
  const globalsRead = new Set<string>();
  const globalsWritten = new Set<string>();
  const names = new Set<string>();
  const definitions = new Definitions(scopes);
  const loads: Load[] = [];
  /** The mentions of a loader that do not pass it on. */
  const accountedFor = new Set<Lua.Node>();
  const targets = new Set<Lua.Node>();
  let mentionsOfGlobals = 0;
  let quotesYield = false;
  let exposesString = false;
  let addsFinalizers = false;

  const globalName = (node: Lua.Expression): string | undefined => {
    if (node.type === "Identifier") return scopes.variableOf(node) ? undefined : node.name;
    const isOfGlobals =
      node.type === "MemberExpression" && node.base.type === "Identifier" && globalName(node.base) === "_G";
    return isOfGlobals ? node.identifier.name : undefined;
  };
  const loaderName = (node: Lua.Expression): Load["function"] | undefined => {
    const name = globalName(unalias(node, scopes));
    if (name !== undefined && LOADERS.has(name)) return name as Load["function"];
    // The module may have come by any route, so the field's name is enough.
    const isField = node.type === "MemberExpression" && node.indexer === "." && node.identifier.name === "loadClass";
    if (isField || recognition.keywords?.lavaName(node) === "loadClass") return "loadClass";
    return recognition.dsls.includes("lua-class") && name === "import" ? "import" : undefined;
  };
  const noteLoad = (callee: Lua.Expression, argument: Lua.Expression | undefined): void => {
    const loader = loaderName(callee);
    if (loader === undefined) return;
    accountedFor.add(callee);
    const text = argument?.type === "StringLiteral" ? argument.value : undefined;
    loads.push({ function: loader, argument: text, offset: (argument ?? callee).range[0] });
  };
  const isDslLoader = (node: Lua.Expression): boolean => {
    const loader = loaderName(node);
    return loader === "loadClass" || loader === "import";
  };
  const isMereTarget = (node: Lua.Node): boolean =>
    node.type === "Identifier" && targets.has(node) && !LOADERS.has(node.name);
  const passesLoaderOn = (node: Lua.Identifier | Lua.MemberExpression): boolean =>
    !accountedFor.has(node) && !isMereTarget(node) && isDslLoader(node);
  /** Calls through `local load = lava.loadClass` and `loadClass = lava.loadClass` are followed. */
  const noteAlias = (name: Lua.Expression, value: Lua.Expression | undefined): void => {
    if (!value || !recognition.keywords || !isDslLoader(value)) return;
    const isLocal = name.type === "Identifier" && scopes.variableOf(name)?.isReassigned === false;
    if (isLocal || globalName(name) === loaderName(value)) accountedFor.add(name).add(value);
  };
  const noteAssignment = (target: Lua.AssignmentTarget, value: Lua.Expression | undefined): void => {
    const global = globalName(target);
    if (global !== undefined) globalsWritten.add(global);
    if (target.type === "Identifier") targets.add(target);
    noteAlias(target, value);
    addsFinalizers ||= isForeignFinalizer(target);
    definitions.assign(target, value);
  };

  const visit = (node: Lua.Node): void => {
    switch (node.type) {
      case "Identifier":
        if (node.name === "_G" || node.name === "_ENV") mentionsOfGlobals++;
        if (!scopes.variableOf(node) && !isMereTarget(node)) globalsRead.add(node.name);
        if (LOADERS.has(node.name) && !accountedFor.has(node) && !targets.has(node)) noteLoad(node, undefined);
        return;
      case "StringLiteral":
        quotesYield ||= YIELDS.test(node.value);
        if (spellsEvents(node.value)) names.add("__");
        return void (NAME_LIKE.test(node.value) && names.add(node.value));
      case "MemberExpression":
        if (globalName(node) !== undefined) {
          globalsRead.add(node.identifier.name);
          mentionsOfGlobals--;
        }
        if (LOADERS.has(node.identifier.name) && !accountedFor.has(node)) noteLoad(node, undefined);
        return void names.add(node.identifier.name);
      case "IndexExpression":
        return void (isLiteral(node.index) || names.add(COMPUTED_KEY));
      case "TableKeyString":
        names.add(node.key.name);
        return definitions.define(node.key.name, node.value);
      case "TableKey":
        return node.key.type === "StringLiteral" ? definitions.define(node.key.value, node.value) : undefined;
      case "LocalStatement":
        return node.variables.forEach((name, i) => {
          definitions.assign(name, node.init[i]);
          noteAlias(name, node.init[i]);
          if (!LOADERS.has(name.name) || !node.init[i] || scopes.variableOf(name)!.isReassigned) return;
          // Calls through `local require = require` are followed, so the alias itself loads nothing.
          accountedFor.add(name).add(node.init[i]);
        });
      case "AssignmentStatement":
        return node.variables.forEach((target, i) => noteAssignment(target, node.init[i]));
      case "FunctionDeclaration":
        return node.identifier ? noteAssignment(node.identifier, node) : undefined;
      case "CallExpression": {
        exposesString ||= callsComputedMethod(node, scopes);
        const isProtected = globalName(node.base) === "pcall" && node.arguments.length > 0;
        return isProtected ? noteLoad(node.arguments[0], node.arguments[1]) : noteLoad(node.base, node.arguments[0]);
      }
    }
  };
  for (const node of allNodes(chunk)) {
    if (node.type !== "Identifier" && node.type !== "MemberExpression") definitions.noteIndirect(node);
    visit(node);
  }

  if (names.has("__")) for (const event of ["gc", "mode", "GC"]) if (names.has(event)) names.add(`__${event}`);
  const hidesLoads =
    recognition.keywords !== undefined &&
    ["loadClass", "import"].some((word) => names.has(word) || globalsRead.has(word)) &&
    nodesOf(chunk, "Identifier", "MemberExpression").some(passesLoaderOn);
  for (const model of recognition.classes) {
    const accessors = model.accessors.flatMap(({ name }) => [`Get${name}`, `Set${name}`]);
    // Constructing is a call of its own, so a tail call ends there.
    for (const name of [...accessors, "New", model.name ?? "New"]) definitions.tailCalls.link(name);
  }
  const mayYield =
    globalsRead.has("coroutine") ||
    // `load` may be reached under a computed name.
    (quotesYield && mentionsOfGlobals > 0) ||
    ["coroutine", "yield", "await"].some((name) => names.has(name)) ||
    loads.some((load) => /^load(string)?$/.test(load.function) && YIELDS.test(load.argument ?? "yield"));
  const exposedLibraries = [
    ...(DIVISIBLE_LIBRARIES.some((name) => globalsRead.has(name)) ? exposedLibrariesOf(chunk, scopes) : []),
    ...(exposesString ? ["string"] : []),
  ];
  return {
    globalsRead: [...globalsRead],
    globalsWritten: [...globalsWritten],
    names: [...names],
    redefined: [...definitions.redefined],
    quoted: [...definitions.quoted],
    decorates: definitions.decorates,
    loads,
    hidesLoads,
    requiresByOwnName: loads.some((load) => load.argument === undefined) && requiresByOwnName(chunk, scopes),
    defersClassLoad:
      recognition.keywords !== undefined &&
      [...scopes.functions.values()].some(
        ({ node, calls }) => node !== chunk && calls.some((call) => loaderName(call.base) === "loadClass"),
      ),
    classNames: recognition.classes.flatMap(({ name }) => name ?? []),
    listedClasses: ["GetInstances", "removeClass"].some((word) => names.has(word) || globalsRead.has(word))
      ? listedClassesOf(chunk, scopes, recognition)
      : [],
    addsFinalizers,
    dsls: recognition.dsls,
    mayBeLava: recognition.mayBeLava ?? false,
    calls: definitions.calls.toList(),
    tailCalls: definitions.tailCalls.toList(),
    mayYield,
    exposesGlobals: mentionsOfGlobals > 0,
    exposedLibraries,
    reflectiveUses: reflectiveUsesOf(chunk, scopes, names, exposedLibraries.includes("string")),
  };
}
