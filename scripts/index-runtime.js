// Records which top-level statements of the bundled runtime need which, so that a build can leave out the rest.
import { parse } from "acorn";
import { transform } from "esbuild";

function statementsOf(code) {
  return parse(code, { ecmaVersion: "latest", sourceType: "module" }).body;
}

/** Adds every identifier under a node that could name a variable. */
function collectNames(node, names = new Set()) {
  if (node.type === "Identifier") return names.add(node.name);
  for (const key in node) {
    const child = node[key];
    if (typeof child !== "object" || child === null) continue;
    const isPropertyName = (key === "property" || key === "key") && !node.computed;
    if (!isPropertyName) collectNames(child, names);
  }
  return names;
}

function declaredBy(statement) {
  const patterns = statement.declarations?.map(({ id }) => id) ?? (statement.id ? [statement.id] : []);
  return [...collectNames(patterns)];
}

/** esbuild names each source file in a comment above its code. */
function libraryAt(code, offset) {
  const header = code.lastIndexOf("\n// runtime/", offset);
  return /^\n\/\/ runtime\/library\/(string|math|table)\//.exec(code.slice(header, header + 40))?.[1];
}

/** Takes the functions out of a statement such as `const byteFunctions = { $len() {…}, … }`. */
function detachFunctions(statement, code) {
  const table = statement.declarations?.[0].init;
  const isFunction = ({ method, key }) => method && key.name?.startsWith("$");
  if (table?.type !== "ObjectExpression" || !table.properties.every(isFunction)) return [];
  const library = libraryAt(code, statement.start);
  if (library === undefined) return [];
  return table.properties.splice(0).map((node, index, all) => ({
    library,
    node,
    // With its comma.
    end: all[index + 1]?.start ?? node.end,
  }));
}

/** The declarations that esbuild keeps when nothing is exported: those with side effects, and what they use. */
async function indispensableNames(codeWithoutExports) {
  const { code } = await transform(codeWithoutExports, { format: "esm", treeShaking: true });
  return new Set(statementsOf(code).flatMap(declaredBy));
}

/** Gives the `RuntimeIndex` that src/link/runtime.ts reads. */
export async function indexRuntime(code) {
  const statements = statementsOf(code);
  const exportList = statements.pop();
  const indispensable = await indispensableNames(code.slice(0, exportList.start));

  const declarers = new Map();
  statements.forEach((statement, index) => {
    for (const name of declaredBy(statement)) declarers.set(name, [...(declarers.get(name) ?? []), index]);
  });
  const declarersOf = (names) => [...names].flatMap((name) => declarers.get(name) ?? []);
  const functions = statements.flatMap((statement, index) =>
    detachFunctions(statement, code).map(({ library, node, end }) => ({
      library,
      name: node.key.name.slice(1),
      statement: index,
      range: [node.start, end],
      needs: declarersOf(collectNames(node)),
    })),
  );
  return {
    functions,
    statements: statements.map((statement) => [
      statement.start,
      statement.end,
      ...declarersOf(collectNames(statement)),
    ]),
    always: statements.flatMap((statement, index) => {
      const names = declaredBy(statement);
      return names.length === 0 || names.some((name) => indispensable.has(name)) ? [index] : [];
    }),
    exports: exportList.specifiers.map(({ exported, local }) => [
      exported.name,
      local.name,
      ...declarersOf([local.name]),
    ]),
  };
}
