import { type LuaVersion, dialectOf } from "../../runtime/core/dialect";
import type { FunctionFilter } from "../libraries";
import { readLibraryFile } from "../project/package-files";
import { GENERATED_COMMENT } from "./text";

/** Written by scripts/index-runtime.js. Statements are named by their place in `statements`. */
interface RuntimeIndex {
  statements: [start: number, end: number, ...needs: number[]][];
  /** Those with side effects. */
  always: number[];
  exports: [name: string, localName: string, ...needs: number[]][];
  functions: LibraryFunction[];
}

/** A method of a table that a statement declares. It can be left out, so the statement's needs do not include its own. */
interface LibraryFunction {
  library: string;
  name: string;
  statement: number;
  range: [start: number, end: number];
  needs: number[];
}

function sliceWithout(code: string, start: number, end: number, omitted: LibraryFunction[]): string {
  const bounds = [start, ...omitted.flatMap(({ range }) => range), end];
  return bounds.map((bound, i) => (i % 2 === 0 ? code.slice(bound, bounds[i + 1]) : "")).join("");
}

/** What holds for the whole of one program. */
interface Constants {
  version: LuaVersion;
  yields: boolean;
}

/** With these spelled out, a minifier drops the code for other programs. */
function bindConstants(code: string, { version, yields }: Constants): string {
  const facts = dialectOf(version);
  const read = /\bdialect\.(version|level|hasIntegers)\b/g;
  return code
    .replace(read, (_, fact: keyof typeof facts) => JSON.stringify(facts[fact]))
    .replace(/\btwins\.areUsed\b/g, String(yields));
}

/** The names that a generated module imports from the runtime, which is its first import. */
export function runtimeImportsOf(code: string): string[] {
  const list = /^import \{([^}]*)\}/m.exec(code)?.[1] ?? "";
  return list.replace(/\s+as\s+[^\s,]+/g, "").match(/[^\s,]+/g) ?? [];
}

/** The files that a build copies from this package. */
export class RuntimeFiles {
  private readonly texts = new Map<string, string>();
  private index: RuntimeIndex | undefined;
  private last: { key: string; text: string } | undefined;

  whole(name: "runtime.js" | "compiler.js"): string {
    if (!this.texts.has(name)) this.texts.set(name, `${GENERATED_COMMENT}\n${readLibraryFile(name)}`);
    return this.texts.get(name)!;
  }

  /** The runtime with only these exports and library functions, and what they need. Node takes longer to parse all of it than to run a short program. */
  cutTo(names: Set<string>, canReach: FunctionFilter, constants: Constants): string {
    this.index ??= JSON.parse(readLibraryFile("runtime.json")) as RuntimeIndex;
    const { statements, always, functions } = this.index;
    const exports = this.index.exports.filter(([name]) => names.has(name));
    const list = exports.map(([name, local]) => `  ${local === name ? name : `${local} as ${name}`},\n`).join("");
    const reached = functions.filter(({ library, name }) => canReach(library, name));
    const omitted = functions.filter(({ library, name }) => !canReach(library, name));
    const key = JSON.stringify(constants) + list + reached.map(({ range }) => range[0]).join();
    if (this.last?.key === key) return this.last.text;

    const kept = new Set([...always, ...exports.flatMap(([, , ...needs]) => needs)]);
    const within = (statement: number, all: LibraryFunction[]): LibraryFunction[] =>
      all.filter((candidate) => candidate.statement === statement);
    for (const statement of kept) {
      for (const need of statements[statement].slice(2)) kept.add(need);
      for (const { needs } of within(statement, reached)) for (const need of needs) kept.add(need);
    }
    const code = this.whole("runtime.js").slice(GENERATED_COMMENT.length + 1);
    const lines = statements.flatMap(([start, end], statement) =>
      kept.has(statement) ? sliceWithout(code, start, end, within(statement, omitted)) : [],
    );
    const text = [GENERATED_COMMENT, ...lines, `export {\n${list}};\n`].join("\n");
    this.last = { key, text: bindConstants(text, constants) };
    return this.last.text;
  }
}
