// V8 treats a top-level binding as a constant only if it is never assigned and not exported. esbuild turns every `const`
// and `class` into a `var`, and the runtime exports nearly everything, which makes `instanceof` and calls slow.
import { isReassigned, readTopLevel } from "./top-level.js";

/** Declares what never changes as `const`, and exports copies in place of the bindings themselves. */
export function pinRuntime(code) {
  const { program, variables, declaredBy } = readTopLevel(code);
  const exportList = program.body.pop();
  const isConstant = (declarator) => declarator.init !== null && !declaredBy(declarator).some(isReassigned);
  let text = "";
  let from = 0;
  for (const { kind, declarations, start } of program.body) {
    if (kind !== "var" || !declarations.every(isConstant)) continue;
    text += `${code.slice(from, start)}const`;
    from = start + "var".length;
  }
  const exported = exportList.specifiers.map(({ local, exported: { name } }) => ({
    name,
    local: local.name,
    copy: isReassigned(variables.get(local.name)) ? local.name : `${name}$`,
  }));
  const copies = exported
    .filter(({ local, copy }) => copy !== local)
    .map(({ local, copy }) => `const ${copy} = ${local};\n`);
  const list = exported.map(({ name, copy }) => `  ${copy} as ${name},\n`);
  return `${text}${code.slice(from, exportList.start)}${copies.join("")}export {\n${list.join("")}};\n`;
}
