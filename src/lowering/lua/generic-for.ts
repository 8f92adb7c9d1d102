// `for … in … do`, as `for…of` where its iterator neither yields nor has anything to close.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { CallFact } from "../../program";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { at, named, type Site } from "../../javascript/marks";
import * as types from "../types/types";
import { closing, lowerStatements } from "./blocks";
import { lowerList, lowerResults } from "./expressions";
import { declareVariable } from "./locals";
import { inLoop } from "./loops";
import { siteOf } from "./operand-names";
import { isMultiple, isLiteral } from "../../frontend/walk";

/** A longer list is left to the code that deals with large tables. */
const MOST_LITERAL_ITEMS = 100;

function mayClose({ file, knowledge }: Context, node: Lua.ForGenericStatement): boolean {
  const { iterators } = node;
  const last = iterators.at(-1)!;
  if (file.analysis.version !== "5.4" || (iterators.length <= 3 && !/Call|Vararg/.test(last.type))) return false;
  return knowledge.call(node, CallFact.MayClose);
}

/** The items of `ipairs { a, b }`, if none is nil. */
function literalItems(context: Context, { iterators }: Lua.ForGenericStatement): Lua.Expression[] | undefined {
  const [call] = iterators;
  if (iterators.length > 1 || call.type !== "CallExpression" || call.base.type !== "Identifier") return undefined;
  const [table] = call.arguments;
  if (call.arguments.length !== 1 || table.type !== "TableConstructorExpression") return undefined;
  const isItem = ({ type, value }: Lua.TableField): boolean =>
    type === "TableValue" && !isMultiple(value) && isNeverNil(context, value);
  const isPlain = table.fields.length <= MOST_LITERAL_ITEMS && table.fields.every(isItem);
  return isPlain && context.knowledge.standardCallee(call) === "ipairs"
    ? table.fields.map(({ value }) => value)
    : undefined;
}

function isNeverNil({ file }: Context, node: Lua.Expression): boolean {
  if (isLiteral(node)) return node.type !== "NilLiteral";
  return node.type === "TableConstructorExpression" || !types.mayBeNil(file.inference.refine(types.ANY, node));
}

export function lowerGenericFor(context: Context, node: Lua.ForGenericStatement): JS.Statement[] {
  const { names, file, scopes, knowledge } = context;
  const offset = node.iterators[0].range[0];
  const site: Site = { offset, kind: "c", operands: ["ifor iterator"] };
  const closes = mayClose(context, node);
  const yields = context.isTwin && file.analysis.version !== "5.1" && knowledge.call(node, CallFact.MayYield);
  const variables = node.variables.map((name) => scopes.variableOf(name)!);
  const used = variables.filter((variable) => variable.isUsed || variable.name === "_ENV");

  // The collector's rules need a loop's variables to be declared inside it.
  const isForOf = !closes && !yields && !file.watchesLocals && used.every((each) => variables.indexOf(each) < 2);
  const items = isForOf && !used.includes(variables[0]) ? literalItems(context, node) : undefined;
  const results = items ? b.array(lowerList(context, items)) : lowerResults(context, node.iterators);

  if (isForOf) {
    return names.scoped(() => {
      const [key, value] = [0, 1].map((i) =>
        used.includes(variables[i]) ? b.id(names.declare(variables[i])) : undefined,
      );
      const helper = key && value ? "entries" : value ? "values" : "keys";
      const pattern =
        key && value
          ? b.objectPattern([
              ["key", key],
              ["value", value],
            ])
          : (key ?? value ?? b.id(names.local("_")));
      const left = b.declare(used.some((variable) => variable.isReassigned) ? "let" : "const", [pattern]);
      const right = items ? results : context.helper(helper, [results], siteOf(context, offset));
      const body = (): JS.Statement => {
        context.checkedOwners.open(used, context.loop);
        const statements = names.scoped(() => lowerStatements(context, node.body, node.range));
        return b.block([...context.checkedOwners.close(), ...statements]);
      };
      return [inLoop(context, () => at({ type: "ForOfStatement", left, right, body: body(), await: false }, site))];
    });
  }

  const start = context.helper(closes ? "iterateClosing" : "iterate", [results], siteOf(context, offset));
  return names.scoped(() => {
    const entry = b.id(names.local("entry"));
    const step = yields
      ? b.delegate(context.helper("stepTwin", [entry], site))
      : b.call(b.member(entry, named("step", site)));
    const valueAt = (i: number): JS.Expression =>
      i < 2
        ? b.member(entry, i === 0 ? "key" : "value")
        : b.element(context.helper("all", [b.member(entry, "results")]), b.number(i));
    const body = (): JS.Statement[] =>
      names.scoped(() => [
        ...used.map((variable) =>
          declareVariable(context, variable, { js: valueAt(variables.indexOf(variable)), type: types.ANY }),
        ),
        ...lowerStatements(context, node.body, node.range),
      ]);
    const init = b.declare("const", [entry, start]);
    if (!closes) return [inLoop(context, () => b.forLoop(init, step, null, body()))];
    context.protectedDepth++;
    const loop = inLoop(context, () => b.loop(step, body()));
    context.protectedDepth--;
    return [b.block([init, closing(context, b.member(entry, "closer"), [loop], node.range[1] - 1)])];
  });
}
