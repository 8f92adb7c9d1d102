// In a program that inspects its functions, a chunk starts with a description of each, which their closures point to.
import type * as JS from "estree";
import { definedAt, parametersStart } from "../../frontend/function-head";
import type { FunctionScope, Variable } from "../../frontend/scopes";
import type { Source } from "../../frontend/source";
import { isFolded } from "../../frontend/upvalues";
import { walk } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context, FileContext } from "../context";

const PROTOTYPES = "$prototypes";

const namesOf = (variables: Variable[]): JS.Expression => b.array(variables.map(({ name }) => b.string(name)));

/** A folded constant's value, with the constants that it names written out. */
function constantText({ init }: Variable, source: Source): string {
  let [position] = init!.range;
  let text = "";
  walk(init!, (node) => {
    if (node.type !== "Identifier") return;
    text += `${source.text.slice(position, node.range[0])}(${constantText(node.binding as Variable, source)})`;
    position = node.range[1];
  });
  return text + source.text.slice(position, init!.range[1]);
}

/** As `Description` in runtime/core/prototypes.ts. */
function describe({ analysis: { source }, facts, outerVariables }: FileContext, scope: FunctionScope): JS.Expression {
  const { node, parameters } = scope;
  const outer = [...outerVariables.get(scope)!];
  const isChunk = node.type === "Chunk";
  const fields = {
    firstLine: b.number(isChunk ? 0 : source.lineAt(definedAt(node, source))),
    lastLine: b.number(isChunk ? 0 : source.lineAt(node.range[1] - 1)),
    parameters: namesOf(parameters),
    isVararg: b.boolean(isChunk || node.parameters.at(-1)?.type === "VarargLiteral"),
    upvalues: namesOf(outer.filter((variable) => !isFolded(variable))),
  };
  const properties = Object.entries(fields).map(([name, value]) => b.property(name, value));
  if (facts.keepsSource && !isChunk) {
    const constants = outer
      .filter((variable) => isFolded(variable))
      .map((each) => `local ${each.name} <const> = ${constantText(each, source)};`);
    const hasSelf = node.identifier?.type === "MemberExpression" && node.identifier.indexer === ":";
    const self = hasSelf ? (node.parameters.length > 0 ? "self, " : "self") : "";
    properties.push(
      b.property("head", b.string(`${constants.join("")} return function(${self}`)),
      b.property("range", b.array([parametersStart(node, source) + 1, node.range[1]].map(b.number))),
    );
  }
  return b.object(properties);
}

/** `made` is the function of `scope`. */
export function describing(outer: Context, scope: FunctionScope, made: JS.Expression): JS.Expression {
  const { file } = outer;
  if (!file.facts.describesFunctions) return made;
  const prototype = b.element(b.id(PROTOTYPES), b.number(file.functionNumbers.get(scope)!));
  const described = outer.helper("described", [prototype, made]);
  if (scope.node.type !== "Chunk") return described;
  return outer.helper("withPrototypes", [
    b.id("$chunk"),
    b.array([...file.functionNumbers.keys()].map((each) => describe(file, each))),
    b.arrow([b.id(PROTOTYPES)], described),
    ...(file.facts.keepsSource ? [b.string(file.analysis.source.text)] : []),
  ]);
}
