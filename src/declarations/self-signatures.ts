// The runtime cannot see whether a function in a table takes `self`, so it is told by name and number of parameters.
import type { Analysis } from "../frontend/analysis";
import type { Expression } from "../frontend/ast";
import { nodesOf } from "../frontend/node-index";
import { takesSelf } from "../frontend/classes/functions";
import type { SelfSignatures } from "./record";

export function signaturesIn({ chunk, source, scopes, classes }: Analysis): SelfSignatures {
  const classMethods = new Set<Expression>(classes.flatMap(({ methods }) => methods.map((method) => method.function)));
  const methods = new Set<string>();
  const functions = new Set<string>();
  const inVariables = new Map<string, boolean>();
  const note = (name: string, value: Expression | undefined, isVariable = false): void => {
    if (value?.type !== "FunctionDeclaration" || classMethods.has(value) || name.startsWith("__")) return;
    const count = scopes.functions.get(value)!.parameters.length;
    if (isVariable) inVariables.set(`${name}/${count}`, takesSelf(value));
    else (takesSelf(value) ? methods : functions).add(`${name}/${count}`);
  };
  const noteTarget = (target: Expression | null | undefined, value: Expression | undefined): void => {
    if (target?.type === "MemberExpression") note(target.identifier.name, value);
    else if (target?.type === "Identifier") note(target.name, value, true);
  };
  for (const node of nodesOf(chunk, "TableKeyString", "FunctionDeclaration", "AssignmentStatement", "LocalStatement")) {
    if (node.type === "TableKeyString") note(node.key.name, node.value);
    else if (node.type === "FunctionDeclaration") noteTarget(node.identifier, node);
    else node.variables.forEach((target, position) => noteTarget(target, node.init[position]));
  }
  // A table often holds a variable's function under the same name, but a field that is written out is surer.
  for (const [signature, isMethod] of inVariables) {
    if (!methods.has(signature) && !functions.has(signature)) (isMethod ? methods : functions).add(signature);
  }
  return { methods: [...methods], functions: [...functions], mayInherit: source.text.includes("__index") };
}

/** The signatures on which these files agree. Only an inherited function is taken for a method without being listed. */
export function agreedSignatures(files: SelfSignatures[]): Omit<SelfSignatures, "mayInherit"> {
  const methods = new Set(files.flatMap((file) => file.methods));
  const functions = new Set(files.flatMap((file) => file.functions));
  const mayInherit = files.some((file) => file.mayInherit);
  return {
    methods: [...methods].filter((signature) => !functions.has(signature)),
    functions: mayInherit ? [...functions].filter((signature) => !methods.has(signature)) : [],
  };
}
