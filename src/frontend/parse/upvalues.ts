import type { Chunk, FunctionDeclaration, Identifier, LuaVersion, Node } from "../ast";
import type { Source } from "../source";
import { forEachChild } from "../walk";
import { limitError, maxUpvalues } from "./limits";
import { Tokens } from "./tokens";

interface Local {
  name: string;
  functionDepth: number;
  /** Lua may fold a `<const>` into its uses, and then it is no upvalue. */
  mayBeFolded: boolean;
}

/** Refuses a function that uses more outer locals than Lua allows. Few chunks have enough locals to need this. */
export function checkUpvalues(chunk: Chunk, source: Source, version: LuaVersion): void {
  const locals: Local[] = [];
  const functions: { start: number; upvalues: Set<Local> }[] = [];
  const steps: (Node | (() => void))[] = [chunk];

  const declare = ({ name, attribute }: Pick<Identifier, "name" | "attribute">): void =>
    void locals.push({ name, functionDepth: functions.length, mayBeFolded: attribute === "const" });

  function use({ name, range }: Identifier): void {
    const local = locals.findLast((candidate) => candidate.name === name);
    if (!local || local.mayBeFolded) return;
    for (const { start, upvalues } of functions.slice(local.functionDepth)) {
      if (upvalues.add(local).size <= maxUpvalues(version)) continue;
      const next = new Tokens(source, version, range[1]);
      next.next();
      throw limitError(next, "upvalues", maxUpvalues(version), start, range[0]);
    }
  }

  function enterFunction({ identifier, parameters, range }: FunctionDeclaration): void {
    functions.push({ start: range[0], upvalues: new Set() });
    if (identifier?.type === "MemberExpression" && identifier.indexer === ":") declare({ name: "self" });
    for (const parameter of parameters) if (parameter.type === "Identifier") declare(parameter);
  }

  function stepsOf(node: Node): typeof steps {
    if (node.type === "FunctionDeclaration" && node.isLocal) declare(node.identifier as Identifier);
    const count = locals.length;
    const leave = (): void => void (locals.length = count);
    switch (node.type) {
      case "Identifier":
        use(node);
        return [];
      case "LocalStatement":
        return [...node.init, () => node.variables.forEach(declare)];
      case "ForNumericStatement": {
        const bounds = node.step ? [node.start, node.end, node.step] : [node.start, node.end];
        return [...bounds, () => declare(node.variable), ...node.body, leave];
      }
      case "ForGenericStatement":
        return [...node.iterators, () => node.variables.forEach(declare), ...node.body, leave];
      case "FunctionDeclaration": {
        const target = node.identifier ? [node.identifier] : [];
        return [...target, () => enterFunction(node), ...node.body, () => functions.pop(), leave];
      }
      default: {
        const children: typeof steps = [];
        forEachChild(node, (child) => children.push(child));
        return "body" in node ? [...children, leave] : children;
      }
    }
  }

  for (let step = steps.pop(); step; step = steps.pop()) {
    if (typeof step === "function") step();
    else for (const next of stepsOf(step).reverse()) steps.push(next);
  }
}
