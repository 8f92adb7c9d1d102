// The top level of a bundled module: its statements, its variables, and who refers to them.
import { parse } from "acorn";
import { analyze } from "eslint-scope";

export function readTopLevel(code) {
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module", ranges: true });
  const scopes = analyze(program, { ecmaVersion: 2022, sourceType: "module" });
  return {
    program,
    variables: scopes.acquire(program, true).set,
    declaredBy: (statement) => scopes.getDeclaredVariables(statement).filter(({ scope }) => scope.type === "module"),
  };
}

export function isReassigned({ defs, references }) {
  return defs.length > 1 || references.some((reference) => reference.isWrite() && !reference.init);
}
