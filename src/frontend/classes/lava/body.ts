// Reads what follows a declaration. Every global function assigned from there on is a method.
import type { CallExpression, Expression, Node, Statement } from "../../ast";
import { walk } from "../../walk";
import type { Keywords } from "../keywords";
import { textOf } from "../literals";
import type { AccessorModel, MemberModel, MethodModel } from "../model";

const ACCESSOR_WORDS: ReadonlySet<string | undefined> = new Set(["accessor", "getter", "setter"]);
/** The fields of `this` through which a file can read or change what its class holds. */
const CONTENTS: ReadonlySet<string> = new Set(["methods", "members", "GetMethods", "GetMembers", "metaMethods"]);
const NEVER_FUNCTIONS = /Literal$|^TableConstructorExpression$/;

export function methodOf(statement: Statement, keywords: Keywords): MethodModel | undefined {
  if (statement.type === "FunctionDeclaration" && !statement.isLocal) {
    const name = keywords.globalName(statement.identifier);
    return name === undefined ? undefined : { name, function: statement, node: statement };
  }
  if (statement.type !== "AssignmentStatement" || statement.variables.length + statement.init.length !== 2) {
    return undefined;
  }
  const name = keywords.globalName(statement.variables[0]);
  const [value] = statement.init;
  return name !== undefined && value.type === "FunctionDeclaration"
    ? { name, function: value, node: statement }
    : undefined;
}

/** The global that a call statement calls, such as `shared_block`. */
export function wordCalledBy(statement: Statement, keywords: Keywords): string | undefined {
  if (statement.type !== "CallStatement") return undefined;
  const { base } = statement.expression;
  return keywords.globalName(base) && keywords.nameOf(base);
}

export function accessorOf(statement: Statement, keywords: Keywords): AccessorModel | undefined {
  const word = wordCalledBy(statement, keywords);
  if (statement.type !== "CallStatement" || !ACCESSOR_WORDS.has(word)) return undefined;
  const [name, member] = textOf(statement.expression.arguments[0])?.split("->") ?? [];
  if (member === undefined) return undefined;
  const node: CallExpression = statement.expression;
  return { name: name.trim(), member: member.trim(), gets: word !== "setter", sets: word !== "getter", node };
}

export function membersOf(table: Expression): { members: MemberModel[]; isComplete: boolean } {
  if (table.type !== "TableConstructorExpression") return { members: [], isComplete: false };
  const members = table.fields.flatMap((node) => {
    if (node.type === "TableValue") return [];
    const name = node.type === "TableKeyString" ? node.key.name : textOf(node.key);
    return name === undefined ? [] : [{ name, value: node.value, node }];
  });
  return { members, isComplete: members.length === table.fields.length };
}

/**
 * Whether running `root` may read or change the class's methods or members. Functions count as run, since the
 * file may call them while it loads.
 */
export function touchesContents(root: Node, keywords: Keywords): boolean {
  const harmless = new Set<Node>();
  let touches = false;
  walk(root, (node) => {
    if (node.type === "MemberExpression" && !CONTENTS.has(node.identifier.name)) {
      harmless.add(node.base);
    } else if (node.type === "FunctionDeclaration" && node.identifier) {
      touches ||= keywords.globalName(node.identifier) !== undefined && !node.isLocal;
    } else if (node.type === "AssignmentStatement") {
      touches ||= node.variables.some((target, i) => {
        const value = node.init[i] ?? node.init.at(-1);
        const mayBeFunction = value.type === "VarargLiteral" || !NEVER_FUNCTIONS.test(value.type);
        return mayBeFunction && keywords.globalName(target) !== undefined;
      });
    } else if (node.type === "Identifier" && !harmless.has(node)) {
      const isWord = node.name === "this" || ACCESSOR_WORDS.has(node.name);
      touches ||= node.name === "_ENV" || node.name === "getfenv" || (isWord && !!keywords.globalName(node));
    }
    return !touches;
  });
  return touches;
}
