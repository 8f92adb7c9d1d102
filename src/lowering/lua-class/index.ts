// lua-class's part of lowering: declarations, namespaces, `switch` and `try`.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { matchBlock, type GlobalNameOf } from "../../frontend/classes/lua-class/syntax";
import { ANY, TABLE } from "../types/types";
import * as b from "../../javascript/builders";
import type { Context, FileContext, Lowered } from "../context";
import type { Extension } from "../extension";
import { lowerValue } from "../lua/expressions";
import { asExpression, assigning, discarding, returning, type Destination } from "./blocks";
import { lowerDeclaration, matchLiteralDeclaration } from "./declarations";
import { lowerNamespace } from "./namespaces";
import { Survey } from "./survey";
import { lowerOrderedCases, lowerSwitch, matchSwitch } from "./switch";
import { lowerTry, matchTry } from "./try";
import { tailCallOf, leftOperand } from "../../frontend/walk";

type NativeLowering = (destination: Destination) => JS.Statement[];

/** Undefined for a file that does not use lua-class. */
export function luaClassExtension({ analysis }: FileContext): Extension | undefined {
  const { keywords, dsls, classes, chunk } = analysis;
  if (!keywords || !dsls.includes("lua-class")) return undefined;
  const ownWords = new Set<string>();
  if (classes.some((model) => model.dsl === "lava")) ownWords.add("class").add("namespace");
  const nameOf: GlobalNameOf = (expression) => {
    const name = keywords.nameOf(expression);
    return name !== undefined && ownWords.has(name) ? undefined : name;
  };
  return new LuaClassLowering(new Survey(chunk, nameOf), nameOf);
}

function returnResults(context: Context, results: JS.Expression): JS.Statement {
  return b.returns(context.returnsValue ? context.helper("one", [results]) : results);
}

class LuaClassLowering implements Extension {
  /** Set while lowering the plain calls that stand beside a native statement. */
  private isFallback = false;
  /** The expression that is being lowered as the argument of its own wrapper. */
  private wrapped: Lua.Node | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly nameOf: GlobalNameOf,
  ) {}

  statement(context: Context, node: Lua.Statement): JS.Statement[] | undefined {
    switch (node.type) {
      case "CallStatement":
        return this.callStatement(context, node);
      case "ReturnStatement":
        return this.returnStatement(context, node);
      case "LocalStatement":
      case "AssignmentStatement":
        return this.assignment(context, node);
      default:
        return undefined;
    }
  }

  expression(context: Context, node: Lua.Expression): (Lowered & { isSingle?: boolean }) | undefined {
    if (node.type === "TableConstructorExpression" && this.survey.orderedCases.has(node)) {
      return { js: lowerOrderedCases(context, node), type: TABLE };
    }
    const wrapper = this.survey.wrappers.get(node);
    if (wrapper && this.wrapped !== node) {
      const outer = this.wrapped;
      this.wrapped = node;
      const value = lowerValue(context, node);
      this.wrapped = outer;
      return { js: context.helper(wrapper, [value]), type: ANY, isSingle: true };
    }
    const lower = this.native(context, node, true);
    return lower && { js: asExpression(context, () => lower(returning(context, node.range))), type: ANY };
  }

  private callStatement(context: Context, node: Lua.CallStatement): JS.Statement[] | undefined {
    if (this.survey.extensions.has(node)) return [];
    const placed = this.survey.declarations.get(node);
    if (!placed) return this.native(context, node.expression, false)?.(discarding(context));
    const { declaration, bindings, isFirst } = placed;
    if (isFirst) bindings.clear();
    if (!declaration) {
      const namespace = matchBlock(node.expression, "namespace", this.nameOf)!;
      return lowerNamespace(context, namespace, bindings, this.nameOf, b.statement);
    }
    const { statements, call } = lowerDeclaration(context, declaration, bindings, this.nameOf);
    return [...statements, b.statement(call)];
  }

  private returnStatement(context: Context, node: Lua.ReturnStatement): JS.Statement[] | undefined {
    const call = tailCallOf(node);
    if (!call) return undefined;
    // Inside a block that is lowered in place, only `switch` can hand its results on without a JavaScript `return`.
    if (context.onReturn && !matchSwitch(call, this.nameOf)) return undefined;
    const declaration = matchLiteralDeclaration(
      { type: "TableValue", value: call, range: call.range },
      undefined,
      this.nameOf,
    );
    if (declaration?.body) {
      const lowered = lowerDeclaration(context, declaration, new Map(), this.nameOf);
      return [...lowered.statements, returnResults(context, lowered.call)];
    }
    const namespace = matchBlock(call, "namespace", this.nameOf);
    if (namespace)
      return lowerNamespace(context, namespace, new Map(), this.nameOf, (js) => returnResults(context, js));
    return this.native(context, call, true)?.(returning(context, node.range));
  }

  private assignment(context: Context, node: Lua.LocalStatement | Lua.AssignmentStatement): JS.Statement[] | undefined {
    const [target] = node.variables;
    if (node.variables.length > 1 || node.init.length !== 1 || target.type !== "Identifier") return undefined;
    const variable = context.scopes.variableOf(target);
    const lower = variable && this.native(context, node.init[0], true);
    if (!lower) return undefined;
    const isNew = node.type === "LocalStatement";
    const name = b.id(isNew ? context.names.declare(variable) : context.names.of(variable));
    return [...(isNew ? [b.declare("let", [name])] : []), ...lower(assigning(context, name, isNew))];
  }

  /** How to make JavaScript's own statement of a call, if that keeps its meaning. */
  private native(context: Context, node: Lua.Expression, isResultUsed: boolean): NativeLowering | undefined {
    if (node.type !== "CallExpression" || this.isFallback) return undefined;
    const cases = matchSwitch(node, this.nameOf);
    if (cases) return this.guarded(context, "switch", node, (destination) => lowerSwitch(context, cases, destination));
    const chain = matchTry(node, this.nameOf);
    // Without `finally`, the result is the chain itself.
    if (!chain || (isResultUsed && !chain.finalizer)) return undefined;
    return this.guarded(context, "try", node, (destination) => lowerTry(context, chain, destination));
  }

  /** Where the model cannot rule out a keyword of the program's own, the code asks each time. */
  private guarded(context: Context, keyword: string, call: Lua.CallExpression, lower: NativeLowering): NativeLowering {
    let word: Lua.Expression = call;
    while (leftOperand(word) && this.nameOf(word) !== keyword) word = leftOperand(word)!;
    if (context.knowledge.isKeyword(word, keyword)) return lower;
    return (destination) => {
      const mark = b.optionalMembers(b.member(context.globals(), `$${keyword}`), "dsl");
      const native = lower(destination);
      this.isFallback = true;
      const plain = destination.deliver([call]);
      this.isFallback = false;
      return [b.when(b.binary(mark, "===", b.string("lua-class")), b.block(native), b.block(plain))];
    };
  }
}
