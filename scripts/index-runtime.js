// Records which top-level statements of the bundled runtime need which, so that a build can leave out the rest.
import { simple as walk } from "acorn-walk";
import { transform } from "esbuild";
import { readTopLevel } from "./top-level.js";

/** The objects whose fields hold for the whole of one program. */
const CONSTANT_OWNERS = ["dialect", "twins", "mayUse"];

/** esbuild names each source file in a comment above its code. */
function libraryAt(code, offset) {
  const header = code.lastIndexOf("\n// runtime/", offset);
  return /^\n\/\/ runtime\/library\/(string|math|table)\//.exec(code.slice(header, header + 40))?.[1];
}

/** The functions of a statement such as `const byteFunctions = { $len() {…}, … }`. */
function libraryFunctions(statement, code) {
  const table = statement.declarations?.[0].init;
  const isFunction = ({ method, key }) => method && key.name?.startsWith("$");
  if (table?.type !== "ObjectExpression" || !table.properties.every(isFunction)) return [];
  const library = libraryAt(code, statement.start);
  if (library === undefined) return [];
  return table.properties.map((node, index, all) => ({
    library,
    node,
    // With its comma.
    end: all[index + 1]?.start ?? node.end,
  }));
}

/** The declarations that esbuild keeps when nothing is exported: those with side effects, and what they use. */
async function indispensableNames(codeWithoutExports) {
  const { code } = await transform(codeWithoutExports, { format: "esm", treeShaking: true });
  return new Set(readTopLevel(code).variables.keys());
}

function constantReads({ program, variables }) {
  const owners = new Set(
    CONSTANT_OWNERS.flatMap((name) => variables.get(name).references.map((use) => use.identifier)),
  );
  const reads = [];
  walk(program, {
    MemberExpression({ object, property, computed, start, end }) {
      if (owners.has(object) && !computed) reads.push([start, end, property.name]);
    },
  });
  // For code that takes the object whole.
  for (const { key, value } of variables.get("dialect").defs[0].node.init.properties)
    reads.push([value.start, value.end, key.name]);
  return reads;
}

/** Gives the `RuntimeIndex` that src/link/runtime.ts reads. */
export async function indexRuntime(code) {
  const topLevel = readTopLevel(code);
  const { program, variables, declaredBy } = topLevel;
  const exportList = program.body.pop();
  const statements = program.body;
  const indispensable = await indispensableNames(code.slice(0, exportList.start));

  const holds = ({ start, end }, node) => start <= node.start && node.start < end;
  const statementOf = (node) => statements.findIndex((statement) => holds(statement, node));
  const declarersOf = (variable) => variable.identifiers.map(statementOf);
  const functions = statements.flatMap((statement, index) =>
    libraryFunctions(statement, code).map((each) => ({ ...each, statement: index, needs: new Set() })),
  );
  const needs = statements.map(() => new Set());
  for (const variable of variables.values()) {
    const declarers = declarersOf(variable);
    for (const { identifier } of variable.references) {
      const user = functions.find(({ node }) => holds(node, identifier))?.needs ?? needs[statementOf(identifier)];
      for (const declarer of declarers) user?.add(declarer);
    }
  }
  const bindingOf = (name) => [name, ...declarersOf(variables.get(name))];
  const originalOf = (name) => {
    const [{ node, parent }] = variables.get(name).defs;
    return parent?.kind === "const" && variables.has(node.init.name) ? node.init.name : name;
  };
  return {
    functions: functions.map(({ library, node, end, statement, needs }) => ({
      library,
      name: node.key.name.slice(1),
      statement,
      range: [node.start, end],
      needs: [...needs],
    })),
    statements: statements.map(({ start, end }, index) => [start, end, ...needs[index]]),
    always: statements.flatMap((statement, index) => {
      const declared = declaredBy(statement);
      return declared.length === 0 || declared.some(({ name }) => indispensable.has(name)) ? [index] : [];
    }),
    exports: exportList.specifiers.map(({ exported, local }) => ({
      name: exported.name,
      exported: bindingOf(local.name),
      original: bindingOf(originalOf(local.name)),
    })),
    constants: constantReads(topLevel),
  };
}
