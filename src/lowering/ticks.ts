// What lets a time limit stop a script: whatever runs for ever passes through a loop or a function again and again.
import type * as JS from "estree";
import * as b from "../javascript/builders";
import { isFunction, visit } from "../javascript/tree";
import type { Names } from "./names";

type Repeatable = { body: JS.Statement | JS.Expression };

function canRepeat(node: JS.Node): boolean {
  return isFunction(node) || /^(For|While|DoWhile)/.test(node.type);
}

export function addTicks(root: JS.Node, names: Names): void {
  const owners: JS.Node[] = [];
  visit(root, (node) => void (node !== root && canRepeat(node) && owners.push(node)));
  for (const owner of owners) {
    const { body } = owner as Repeatable;
    const alone = isFunction(owner) ? b.returns(body as JS.Expression) : (body as JS.Statement);
    const statements = body.type === "BlockStatement" ? body.body : [alone];
    (owner as Repeatable).body = b.block([b.statement(b.call(b.id(names.helper("tick")))), ...statements]);
  }
}
