// An ES class defines its methods at once. Defining one later than it is written is safe until a statement could tell.
import type { Node, Statement } from "../../ast";
import { walk } from "../../walk";
import type { Keywords } from "../keywords";
import { accessorNames } from "../model";
import { accessorOf, methodOf, touchesContents, wordCalledBy } from "./body";

/**
 * The longest run of method and accessor statements that nothing comes between.
 * @param hasHelpers Whether a function that exists already could reach the class's contents when called.
 */
export function inlineStatementsOf(statements: Statement[], hasHelpers: boolean, keywords: Keywords): Statement[] {
  let best: Statement[] = [];
  const run = new Set<Statement>();
  const definers = new Map<string, Statement>();
  const endRun = (): void => {
    if (run.size > best.length) best = [...run];
    run.clear();
  };
  for (const statement of statements) {
    const method = methodOf(statement, keywords);
    const accessor = accessorOf(statement, keywords);
    if (method || (accessor && accessor.node.type === "CallExpression" && accessor.node.arguments.length === 1)) {
      run.add(statement);
      // A definition that a later one replaces stays where it is.
      for (const name of method ? [method.name] : accessorNames(accessor!)) {
        run.delete(definers.get(name)!);
        definers.set(name, statement);
      }
    } else if (mayJump(statement)) {
      break;
    } else if (wordCalledBy(statement, keywords) !== "finally") {
      hasHelpers ||= touchesContents(statement, keywords);
      const canTell = hasHelpers && (touchesContents(statement, keywords) || makesCall(statement, keywords));
      if (canTell && statement.type !== "FunctionDeclaration") endRun();
    }
  }
  endRun();
  return best;
}

function makesCall(statement: Statement, keywords: Keywords): boolean {
  const harmless = wordCalledBy(statement, keywords) === "shared_block" ? statement : undefined;
  let calls = false;
  walk(statement, (node) => {
    calls ||= node.type === "CallExpression" && !(harmless?.type === "CallStatement" && node === harmless.expression);
    return !calls && node.type !== "FunctionDeclaration";
  });
  return calls;
}

function mayJump(statement: Node): boolean {
  let jumps = false;
  walk(statement, (node) => {
    jumps ||= /^(Return|Goto|Label|Break)Statement$/.test(node.type);
    return !jumps && node.type !== "FunctionDeclaration";
  });
  return jumps;
}
