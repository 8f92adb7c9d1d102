// The faults of a lava file that show without any other file.
import type { CallExpression, Node } from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import type { LavaClassModel } from "../../frontend/classes/lava";
import { wordCalledBy } from "../../frontend/classes/lava/body";
import { textOf } from "../../frontend/classes/literals";
import type { Source } from "../../frontend/source";
import { walk } from "../../frontend/walk";
import { type Finding, spanOf } from "../finding";
import { nameOf } from "../facts/classes";

const METAMETHODS =
  /^__(close|tostring|name|call|add|sub|mul|div|mod|pow|unm|idiv|band|bor|bxor|bnot|shl|shr|concat|len|eq|lt|le)$/;
const ACCESSOR_WORDS = new Set<string | undefined>(["accessor", "getter", "setter"]);

/** lava keeps these apart from a class's methods. */
export function isMetamethod(name: string): boolean {
  return METAMETHODS.test(name);
}

export function* lavaFindings(models: LavaClassModel[], keywords: Keywords, source: Source): Generator<Finding> {
  const [first, ...others] = models.filter(({ isUnconditional }) => isUnconditional);
  for (const { node } of others) {
    yield {
      code: "two-classes",
      ...spanOf(node),
      message: "lava allows one class in a file, and this is another",
      related: [{ ...spanOf(first.node), message: "the first is here" }],
      help: "move it to a file of its own",
    };
  }
  for (const model of models) {
    if (model.kind === "interface" || model.kind === "mixin") yield* restrictions(model);
    yield* repeatedBlocks(model, keywords);
    yield* lateSharedBlocks(model, keywords, source);
    yield* malformedAccessors(model, keywords);
  }
}

function* restrictions({ kind, declaration, methods, node }: LavaClassModel): Generator<Finding> {
  const subject = kind === "mixin" ? "a mixin" : "an interface";
  for (const clause of declaration.clauses) {
    const { base, range } = clause.node;
    if (clause.name === "namespace" || clause.name === "from" || base.type !== "MemberExpression") continue;
    yield {
      code: "invalid-clause",
      range: [base.identifier.range[0], range[1]],
      anchor: node.range[0],
      message: `${subject} cannot use \`${clause.name}\``,
      help: "remove the clause, or declare an `abstract` class instead",
    };
  }
  for (const method of methods.filter(({ name }) => isMetamethod(name))) {
    yield {
      code: "ignored-metamethod",
      ...spanOf(nameOf(method.node)),
      message: `the metamethod \`${method.name}\` of ${subject} is not ${kind === "mixin" ? "mixed in" : "required"}`,
      help: "define it in each class, or in a parent that they share",
    };
  }
}

function* repeatedBlocks({ body }: LavaClassModel, keywords: Keywords): Generator<Finding> {
  for (const word of ["shared_block", "finally"]) {
    const [first, ...others] = body.filter((statement) => wordCalledBy(statement, keywords) === word);
    for (const statement of others) {
      yield {
        code: "repeated-block",
        ...spanOf(statement),
        message: `a class can have only one \`${word}\``,
        related: [{ ...spanOf(first), message: "the first is here" }],
        help: "merge the two",
      };
    }
  }
}

function lateSharedBlocks({ methods }: LavaClassModel, keywords: Keywords, source: Source): Finding[] {
  return methods
    .filter((method) => source.mentions(method.function.range, "shared_block"))
    .flatMap((method) => callsIn(method.function))
    .filter(({ base }) => keywords.globalName(base) === "shared_block")
    .map(({ base }) => ({
      code: "late-shared-block",
      ...spanOf(base),
      message: "`shared_block` works only while the class is being defined, not in a method",
      help: "move it out of the method",
    }));
}

function* malformedAccessors({ body }: LavaClassModel, keywords: Keywords): Generator<Finding> {
  for (const statement of body) {
    const word = wordCalledBy(statement, keywords);
    if (statement.type !== "CallStatement" || !ACCESSOR_WORDS.has(word)) continue;
    const [argument] = statement.expression.arguments;
    const text = textOf(argument);
    const parts = text?.split("->");
    if (text === undefined || (parts?.length === 2 && parts.every((part) => part.trim() !== ""))) continue;
    const [name = "Name", member = name[0].toLowerCase() + name.slice(1)] = text.match(/\w+/g) ?? [];
    yield {
      code: "malformed-accessor",
      ...spanOf(argument),
      message: `\`${word}\` takes a string of the form "Name->member"`,
      help: `did you mean \`"${name}->${member}"\`?`,
    };
  }
}

function callsIn(root: Node): CallExpression[] {
  const calls: CallExpression[] = [];
  walk(root, (node) => void (node.type === "CallExpression" && calls.push(node)));
  return calls;
}

/** The calls that run as member blocks are built. */
export function memberCalls(models: LavaClassModel[]): Node[] {
  const calls: Node[] = [];
  for (const { declaration } of models) {
    walk(declaration.members, (node) => {
      if (node.type === "CallExpression") calls.push(node);
      return node.type !== "FunctionDeclaration";
    });
  }
  return calls;
}
