import { readLibraryFile } from "../package-files";
import { GENERATED_COMMENT } from "./text";

/** Written by scripts/index-runtime.js. Statements are named by their place in `statements`. */
interface RuntimeIndex {
  statements: [start: number, end: number, ...needs: number[]][];
  /** Those with side effects. */
  always: number[];
  exports: [name: string, localName: string, ...needs: number[]][];
}

/** The names that a generated module imports from the runtime, which is its first import. */
export function runtimeImportsOf(code: string): string[] {
  const list = /^import \{([^}]*)\}/m.exec(code)?.[1] ?? "";
  return list.split(",").flatMap((binding) => binding.match(/\S+/)?.[0] ?? []);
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

  /** The runtime with only these exports and what they need. Node takes longer to parse all of it than to run a short program. */
  cutTo(names: Set<string>): string {
    this.index ??= JSON.parse(readLibraryFile("runtime.json")) as RuntimeIndex;
    const { statements, always } = this.index;
    const exports = this.index.exports.filter(([name]) => names.has(name));
    const key = exports.map(([name, local]) => `  ${local === name ? name : `${local} as ${name}`},\n`).join("");
    if (this.last?.key === key) return this.last.text;

    const kept = new Set([...always, ...exports.flatMap(([, , ...needs]) => needs)]);
    for (const statement of kept) for (const need of statements[statement].slice(2)) kept.add(need);
    const code = this.whole("runtime.js").slice(GENERATED_COMMENT.length + 1);
    const lines = statements
      .filter((_, statement) => kept.has(statement))
      .map(([start, end]) => code.slice(start, end));
    this.last = { key, text: [GENERATED_COMMENT, ...lines, `export {\n${key}};\n`].join("\n") };
    return this.last.text;
  }
}
