import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { decode } from "@jridgewell/sourcemap-codec";
import { parse } from "acorn";
import { full } from "acorn-walk";
import { print } from "../../src/javascript/print";
import { built, buildAndRun, readFiles, root } from "../support/cli.js";

const treeOf = (code) => parse(`async function* all() {\n${code}\n}`, { ecmaVersion: 2022 }).body[0];

/** What a tree means. The printer may add braces. */
function meaningOf(tree) {
  return JSON.stringify(tree, (key, value) => {
    if (key === "start" || key === "end") return undefined;
    if (key === "consequent" && value.type === "BlockStatement" && value.body.length === 1) return value.body[0];
    return typeof value === "bigint" ? `${value}n` : value;
  });
}

const FORMS = `
  X ?? X; X || X; X && X; X | X; X === X; X in X; X - X; X * X; X ** X; -X; typeof X; await X; yield X; yield* X;
  X ? X : X; X, X; a = X; a ??= X; X.b; X?.b; X[X]; X?.[X]; X(X); X?.(X); new X(X); new X.b(); X\`a\${X}b\`; \`\${X}\n\`;
  [X, , ...X]; { a: X, [X]: X, ...X, b }; () => X; (a) => { X }; function () { return X }; { a = X, ...b } = X;
  [a, ...b] = X; class extends X { a = X; static #b = X; static { X } get [X]() {} }; 1; a++`
  .split(/;\s(?!static)/)
  .map((form) => form.trim());

test.each(["x", "x".repeat(45)])("any expression inside any other keeps its meaning, with names like %s", (name) => {
  const fill = (form, inner) => form.replaceAll("X", () => `(${inner})`);
  const canNest = (outer, inner) => !(/=>|function|class/.test(outer) && /await|yield/.test(inner));
  const nested = FORMS.flatMap((outer) =>
    FORMS.filter((inner) => canNest(outer, inner)).map((inner) => `(${fill(outer, fill(inner, name))});`),
  );
  const tree = treeOf(nested.join("\n"));
  const again = parse(print(tree).lines.join("\n"), { ecmaVersion: 2022 }).body[0];
  expect(again.body.body.map(meaningOf)).toEqual(tree.body.body.map(meaningOf));
});

test("a real program keeps its meaning, and its lines fit", () => {
  const code = readFileSync(join(root, "lib/runtime.js"), "utf8");
  const tree = treeOf(code.slice(0, code.lastIndexOf("export {")));
  const { lines } = print(tree);
  expect(meaningOf(parse(lines.join("\n"), { ecmaVersion: 2022 }).body[0]) === meaningOf(tree)).toBe(true);
  // Lowering writes neither a template of several lines nor a loop without braces.
  const cannotWrap = /["`/].{60,}["`/]|`.{60,}$|^ *for \(.*\) [^{]+;$/;
  expect(lines.filter((line) => line.length > 120 && !cannotWrap.test(line))).toEqual([]);
});

test.each([
  ["CallExpression", "fail(@)"],
  ["CallExpression", "tools.fail(@)"],
  ["CallExpression", "tools?.fail?.(@)"],
  ["CallExpression", "tools[0 * @ || 'fail'](@)"],
  ["CallExpression", "pass(@, fail)(@)"],
  ["NewExpression", "new tools.fail(@)"],
  ["MemberExpression", "pass(@, tools).failing"],
  ["MemberExpression", "pass(@, tools)?.failing"],
  ["MemberExpression", "tools[pass(@, 'failing')]"],
])("the engine places the %s %s at its site", (type, form) => {
  for (const filler of ["pass(0, 0)", `pass("${"x".repeat(100)}", 0)`]) {
    const tree = parse(`pass(0, ${form.replaceAll("@", filler)})`, { ecmaVersion: 2022 }).body[0];
    full(tree, (node) => /^(Call|New|Member)/.test(node.type) && (node.site = { node }));
    const { lines, placed } = print(tree);
    let frame;
    function fail() {
      frame = /made\.js:(\d+):(\d+)/.exec(new Error().stack);
    }
    const tools = Object.defineProperty({ fail }, "failing", { get: fail });
    runInNewContext(lines.join("\n"), { fail, tools, pass: (_, value) => value }, "made.js");
    const { mark } = placed.findLast(({ line, column }) => (line + 1 - frame[1] || column + 1 - frame[2]) <= 0);
    const [wanted] = tree.expression.arguments.slice(1).map((node) => node.expression ?? node);
    expect([mark.node.type, mark.node === wanted]).toEqual([type, true]);
  }
});

test("text is legible, and stays the same bytes", async () => {
  const lua = `local t = { ["é"] = "Zoë 日本 😀" } print(#t["é"], #"\\xff\\xc3", #"a\u202eé", t[("é"):sub(1)]:byte(-1))`;
  const code = readFiles(await built({ "src/main.lua": lua }))["dist/main.lua.js"];
  expect(code).toContain('[bytesOf("$é")]: bytesOf("Zoë 日本 😀")');
  expect(code).toContain('"a\\u202eé"');
  expect((await buildAndRun({ "src/main.lua": lua })).stdout).toBe("16\t2\t6\t128\n");
});

test("a source map counts columns in UTF-16 units", async () => {
  const line = 'local s = "é日😀"; print(s)';
  const { mappings } = JSON.parse(readFiles(await built({ "src/main.lua": `-- é\n${line}` }))["dist/main.lua.js.map"]);
  const columns = decode(mappings).flatMap((segments) => segments.map(([, , , column]) => column));
  expect(columns).toContain(line.indexOf("print"));
  expect(Math.max(...columns)).toBeLessThan(line.length);
});
