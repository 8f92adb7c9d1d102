// A loop that only mixes 64-bit integers keeps them as pairs of 32-bit numbers, where each assignment would allocate a bigint.
// A turn changes nothing until it has checked all that it reads, so the ordinary body can take any turn in its place:
//
//   for (let i = 1; i <= n; i++) {
//     if (isInteger(hash)) {
//       let hashHigh = split(hash), hashLow = lowHalf();
//       for (; i <= n; i++) { the body on halves, with `break` for what is no integer }
//       hash = fromHalves(hashHigh, hashLow);
//       if (!(i <= n)) break;
//     }
//     the ordinary body
//   }
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Variable } from "../../frontend/scopes";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { lowerVariable, peekItem } from "../lua/access";
import { lowerAssignment } from "../lua/assignments";
import * as types from "../types/types";
import { type Half, HalfArithmetic, type Term, type Word, codeOf, constantWord } from "./halves";
import { peek } from "./peeks";
import { constantOf, needsWideIntegers } from "./wide-integers";
import { type Step, WordPlan, maskOf } from "./word-plan";

const ANY_INTEGER = types.integerWithin(-Infinity, Infinity);
const POSITION = types.integerWithin(1, 2 ** 31);

/** One turn of the loop. */
class Turn {
  private readonly code: HalfArithmetic;
  private readonly words: Map<Variable, Word>;

  constructor(
    private readonly context: Context,
    private readonly plan: WordPlan,
    private readonly carried: Map<Variable, Word>,
  ) {
    this.code = new HalfArithmetic(context);
    this.words = new Map(carried);
  }

  write(): JS.Statement[] {
    for (const step of this.plan.steps) this.step(step);
    const moves = [...this.carried].flatMap(([variable, word]) =>
      (["high", "low"] as const).map((half): [Half, Half] => [word[half], this.words.get(variable)![half]]),
    );
    // The moves happen at once: a half that an earlier one has overwritten is copied beforehand.
    const moved = new Set<Half>();
    const assignments = moves.map(([place, value]) => {
      const kept = moved.has(value) ? this.code.declare("former", codeOf(value)) : codeOf(value);
      moved.add(place);
      return b.statement(b.assign(place as JS.Identifier, kept));
    });
    return [...this.code.statements, ...assignments];
  }

  private step(step: Step): void {
    const values = step.init.map((value) => this.word(value));
    step.variables.forEach((target, i) => {
      if (target.type !== "Identifier") this.store(step as Lua.AssignmentStatement, values[i]);
      else this.words.set(this.context.scopes.variableOf(target)!, this.code.held(values[i], target.name));
    });
  }

  private store(step: Lua.AssignmentStatement, value: Word): void {
    const { context } = this;
    const { evaluated } = context.file;
    const [target] = step.variables;
    const parts = new Map([[step.init[0], value]]);
    if (target.type === "IndexExpression" && !this.plan.isPlainKey(target.index))
      parts.set(target.index, this.word(target.index));
    for (const [node, word] of parts)
      evaluated.set(node, { js: this.code.declare("whole", joined(context, word)), type: ANY_INTEGER });
    this.code.statements.push(...context.temporaries.within(() => lowerAssignment(context, step)));
    for (const node of parts.keys()) evaluated.delete(node);
  }

  private leaveIf(test: JS.Expression): void {
    this.code.statements.push(b.when(test, b.breaks()));
  }

  private split({ js, type }: Lowered): Word {
    const { context, code } = this;
    const value = code.hold(js, "item") as JS.Expression;
    if (types.isInt32(type)) {
      // A product of integers can be held as a double.
      const low = code.declare("itemLow", b.binary(value, "|", b.number(0)));
      return { high: types.isWithin(type, 0, Infinity) ? 0 : b.binary(low, ">>", b.number(31)), low };
    }
    const [high, low] = ["itemHigh", "itemLow"].map((name) => b.id(context.names.local(name)));
    const isUnsigned = b.binary(b.binary(value, ">>>", b.number(0)), "===", value);
    const parts = [b.assign(high, context.helper("split", [value])), b.assign(low, context.helper("lowHalf", []))];
    code.statements.push(
      b.declare("let", [high, b.number(0)], [low, b.number(0)]),
      b.when(
        b.logical(b.isOfType(value, "number"), "&&", isUnsigned),
        b.statement(b.assign(low, b.binary(value, "|", b.number(0)))),
        b.when(context.helper("isInteger", [value]), b.statement(b.sequence(parts)), b.breaks()),
      ),
    );
    return { high, low };
  }

  /** The low half, after a check that the high one is 0. */
  private small(node: Lua.Expression): Half {
    const { high, low } = this.word(node);
    if (high !== 0) this.leaveIf(b.binary(codeOf(high), "!==", b.number(0)));
    return this.code.hold(low, "small");
  }

  private word(node: Lua.Expression): Word {
    const { context, code } = this;
    const constant = constantOf(node);
    if (constant !== undefined) return constantWord(constant);
    const value = this.plan.isApart(node) ? peek(context, node) : undefined;
    if (value) return this.split(value);
    if (node.type === "Identifier") return this.words.get(context.scopes.variableOf(node)!)!;
    if (node.type === "IndexExpression") {
      const key = { js: codeOf(this.small(node.index)), type: POSITION };
      this.leaveIf(b.binary(key.js, "<=", b.number(0)));
      return this.split({ js: peekItem(context, peek(context, node.base)!.js, key), type: types.ANY });
    }
    if (node.type === "CallExpression") {
      const { callee, text, position } = this.plan.byteReading(node)!;
      const known = this.plan.isApart(position) ? peek(context, position) : undefined;
      const at = known?.type.kind === "integer" ? known.js : codeOf(this.small(position));
      const low = code.declare("code", context.helper("byteAt", [callee, text, at]));
      this.leaveIf(b.binary(low, "<", b.number(0)));
      return { high: 0, low };
    }
    if (node.type !== "UnaryExpression") return this.operation(node as Lua.BinaryExpression);
    const operand = this.word(node.argument);
    return node.operator === "-" ? code.sum([["-", operand]]) : code.bitwise(operand, "^", constantWord(-1n));
  }

  private operation(node: Lua.BinaryExpression): Word {
    const { code } = this;
    const { operator, right } = node;
    if (operator === "+" || operator === "-") return code.sum(this.terms(node));
    const left = this.word(node.left);
    if (operator === "%") return code.bitwise(left, "&", constantWord(maskOf(node)!));
    if (operator === "*") return code.product(left, this.word(right));
    if (operator !== "<<" && operator !== ">>")
      return code.bitwise(left, operator === "~" ? "^" : (operator as "&" | "|"), this.word(right));
    const constant = constantOf(right);
    if (constant !== undefined) return code.shift(left, operator, Number(constant));
    const count = codeOf(this.small(right));
    this.leaveIf(b.binary(b.binary(count, ">>>", b.number(0)), ">=", b.number(64)));
    return code.shift(left, operator, count);
  }

  private terms(node: Lua.Expression): Term[] {
    if (node.type !== "BinaryExpression" || (node.operator !== "+" && node.operator !== "-"))
      return [["+", this.word(node)]];
    const isWhole = this.plan.isApart(node) && peek(this.context, node);
    return isWhole ? [["+", this.word(node)]] : [...this.terms(node.left), [node.operator, this.word(node.right)]];
  }
}

function joined(context: Context, { high, low }: Word): JS.Expression {
  return context.helper("fromHalves", [codeOf(high), codeOf(low)]);
}

/** The body of a counted loop with a plain counter, whose `test` and `update` may be repeated. */
export function inWords(
  context: Context,
  node: Lua.ForNumericStatement,
  [test, update]: JS.Expression[],
  lowerBody: () => JS.Statement[],
): JS.Statement[] {
  const { file, names } = context;
  const isCandidate = !file.watchesLocals && !file.facts.exposesUpvalues && needsWideIntegers(context);
  const plan = isCandidate ? WordPlan.of(context, node.body) : undefined;
  if (!plan) return lowerBody();
  const places = [...plan.carried].map((variable) => lowerVariable(context, variable).js as JS.Identifier);
  const fast = names.scoped(() => {
    const carried = new Map<Variable, Word>();
    const before: JS.Statement[] = [];
    const after: JS.Statement[] = [];
    [...plan.carried].forEach((variable, i) => {
      const [high, low] = ["High", "Low"].map((half) => b.id(names.local(variable.name + half)));
      carried.set(variable, { high, low });
      before.push(b.declare("let", [high, context.helper("split", [places[i]])], [low, context.helper("lowHalf", [])]));
      after.push(b.statement(b.assign(places[i], joined(context, { high, low }))));
    });
    const loop = b.forLoop(null, test, update, new Turn(context, plan, carried).write());
    return b.block([...before, loop, ...after, b.when(b.not(test), b.breaks())]);
  });
  const { isGuessed } = context;
  context.isGuessed = true;
  const ordinary = lowerBody();
  context.isGuessed = isGuessed;
  const checks = places.map((place) => context.helper("isInteger", [place]));
  return [checks.length > 0 ? b.when(b.allOf(checks), fast) : fast, ...ordinary];
}
