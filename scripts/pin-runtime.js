// V8 treats a top-level binding as a constant only if it is never assigned and not exported. esbuild turns every `const`
// and `class` into a `var`, and the runtime exports nearly everything, which makes `instanceof` and calls slow.
import { parse } from "acorn";

function collectAssigned(node, names = new Set()) {
  const target = node.type === "AssignmentExpression" ? node.left : node.type === "UpdateExpression" && node.argument;
  if (target && target.type !== "MemberExpression") collectIdentifiers(target, names);
  for (const child of Object.values(node))
    if (typeof child === "object" && child !== null) collectAssigned(child, names);
  return names;
}

function collectIdentifiers(node, names = new Set()) {
  if (node.type === "Identifier") names.add(node.name);
  for (const child of Object.values(node))
    if (typeof child === "object" && child !== null) collectIdentifiers(child, names);
  return names;
}

/** Declares what never changes as `const`, and exports copies in place of the bindings themselves. */
export function pinRuntime(code) {
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module" });
  const exportList = program.body.pop();
  const assigned = collectAssigned(program);
  const isConstant = ({ id, init }) =>
    init !== null && [...collectIdentifiers(id)].every((name) => !assigned.has(name));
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
    copy: assigned.has(local.name) ? local.name : `${name}$`,
  }));
  const copies = exported
    .filter(({ local, copy }) => copy !== local)
    .map(({ local, copy }) => `const ${copy} = ${local};\n`);
  const list = exported.map(({ name, copy }) => `  ${copy} as ${name},\n`);
  return `${text}${code.slice(from, exportList.start)}${copies.join("")}export {\n${list.join("")}};\n`;
}
