import type * as JS from "estree";
import type { Analysis } from "../frontend/analysis";
import * as b from "../javascript/builders";
import { Context, FileContext } from "./context";
import { lavaExtension } from "./lava";
import { exposeLifetimes } from "./lifetimes";
import { lowerFunction } from "./lua/functions";
import { luaClassExtension } from "./lua-class";
import type { Names } from "./names";
import { tableClassExtension } from "./styles";
import type { Knowledge } from "../program";

/** The hook of each DSL, and then the one that the styles of plain tables share. */
const EXTENSIONS = [lavaExtension, luaClassExtension, tableClassExtension];

export interface LoweredFile {
  /** `(_ENV, G, { math, print }) => function (...varargs) { … }` */
  bind: JS.ArrowFunctionExpression;
  /** Among them, the runtime's exports that it uses. */
  names: Names;
  /** How many methods its classes have. */
  methodCount: number;
  fieldsByClass: [name: string, fields: string[]][];
}

/** Expressions whose code the caller supplies. */
export type Given = FileContext["evaluated"];

export function lowerFile(
  analysis: Analysis,
  knowledge: Knowledge,
  marksStatements: boolean,
  given?: Given,
): LoweredFile {
  const { chunk, scopes, summary } = analysis;
  const file = new FileContext(analysis, knowledge, marksStatements);
  given?.forEach((value, node) => file.evaluated.set(node, value));
  for (const extensionFor of EXTENSIONS) {
    const extension = extensionFor(file);
    if (extension) file.extensions.push(extension);
  }
  const context = new Context(file, scopes.functions.get(chunk)!, false, 0, false);
  file.names.helper("chunk");
  const environment = b.id(file.names.declare(scopes.environment));
  let body = lowerFunction(context, chunk);
  exposeLifetimes(body, file);
  if (summary.flows.strings.includes("__newindex")) {
    body = b.sequence([context.helper("guardWrites", []), body]);
  }
  const methodCount = analysis.classes.reduce(
    (count, { methods, accessors }) => count + methods.length + 2 * accessors.length,
    0,
  );
  const usesItself = (file.names.helpers as Map<string, string>).has("withPrototypes");
  const standard = b.objectPattern([...file.names.standard].sort().map(([name, spelling]) => [name, b.id(spelling)]));
  // Under the dev server every program is open, and an edited method may start to read them.
  const needsGlobals = file.names.readsGlobals || file.facts.isOpen;
  const parameters = [environment, b.id("G"), standard, b.id("$chunk")];
  const fieldsByClass = [...file.fieldsByClass].flatMap(([name, fields]): [string, string[]][] =>
    fields.size > 0 ? [[name, [...fields]]] : [],
  );
  const bind = b.arrow(
    parameters.slice(0, usesItself ? 4 : standard.properties.length > 0 ? 3 : needsGlobals ? 2 : 1),
    body,
  );
  return { bind, names: file.names, methodCount, fieldsByClass };
}
