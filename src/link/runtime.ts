import { type LuaVersion, dialectOf } from "../../runtime/core/dialect";
import { mayUse, type Usage } from "../../runtime/usage";
import { readLibraryFile } from "../shared/package-files";
import { GENERATED_COMMENT } from "./text";

/** Whether the program can reach a function of `string`, `math` or `table`. */
type FunctionFilter = (library: string, name: string) => boolean;

type Range = [start: number, end: number];
type Binding = [localName: string, ...needs: number[]];
type Edit = [...Range, text: string];

/** Written by scripts/index-runtime.js. Statements are named by their place in `statements`. */
interface RuntimeIndex {
  statements: [...Range, ...needs: number[]][];
  /** Those with side effects. */
  always: number[];
  /** `original` is the binding that `exported` is a copy of. */
  exports: { name: string; exported: Binding; original: Binding }[];
  functions: LibraryFunction[];
  /** Each reading of something that holds for the whole of one program. */
  constants: [...Range, name: ConstantName][];
}

/** A method of a table that a statement declares. It can be left out, so the statement's needs do not include its own. */
interface LibraryFunction {
  library: string;
  name: string;
  statement: number;
  range: Range;
  needs: number[];
}

interface Constants {
  version: LuaVersion;
  yields: boolean;
  /** The program may do whatever is missing here. */
  usage: Partial<Usage>;
}

type ConstantName = keyof ReturnType<typeof dialectOf> | keyof Usage | "areUsed";

/** `ranges` and `edits` are in order. An edit that lies within an earlier one is void. */
function editedSlices(code: string, ranges: number[][], edits: Edit[]): string[] {
  let next = 0;
  return ranges.map(([start, end]) => {
    let text = "";
    let from = start;
    for (; next < edits.length && edits[next][0] < end; next++) {
      const edit = edits[next];
      if (edit[0] < from) continue;
      text += code.slice(from, edit[0]) + edit[2];
      from = edit[1];
    }
    return text + code.slice(from, end);
  });
}

function braced(entries: string[]): string {
  return `{\n${entries.map((entry) => `  ${entry},\n`).join("")}}`;
}

/** What compiled files take their helpers from. */
function defaultExport(helpers: RuntimeIndex["exports"]): string {
  const entries = helpers.map(({ name, original: [local] }) => (local === name ? name : `${name}: ${local}`));
  return `export default ${braced(entries)};\n`;
}

/** The files that a build copies from this package. */
export class RuntimeFiles {
  // The package's own files are the same for every build.
  private static readonly texts = new Map<string, string>();
  private static parsedIndex: RuntimeIndex | undefined;
  private last: { key: string; text: string } | undefined;

  private read(name: string): string {
    if (!RuntimeFiles.texts.has(name)) RuntimeFiles.texts.set(name, readLibraryFile(name));
    return RuntimeFiles.texts.get(name)!;
  }

  private get index(): RuntimeIndex {
    return (RuntimeFiles.parsedIndex ??= JSON.parse(readLibraryFile("runtime.json")) as RuntimeIndex);
  }

  private exportsAmong(names: Set<string>): RuntimeIndex["exports"] {
    return this.index.exports.filter(({ name }) => names.has(name));
  }

  compiler(): string {
    return `${GENERATED_COMMENT}\n${this.read("compiler.js")}`;
  }

  /** Without `helpers`, compiled files can take any export as one. */
  wholeWith(helpers?: Set<string>): string {
    const offered = helpers ? this.exportsAmong(helpers) : this.index.exports;
    return `${GENERATED_COMMENT}\n${this.read("runtime.js")}${defaultExport(offered)}`;
  }

  /** The runtime with only these exports and library functions, and what they need. Node takes longer to parse all of it than to run a short program. */
  cutTo(names: Set<string>, helperNames: Set<string>, canReach: FunctionFilter, constants: Constants): string {
    const { statements, always, functions } = this.index;
    const exports = this.exportsAmong(names);
    const helpers = this.exportsAmong(helperNames);
    const list = exports.map(({ name, exported: [local] }) => (local === name ? name : `${local} as ${name}`));
    const ending = `export ${braced(list)};\n${defaultExport(helpers)}`;
    const reached = functions.filter(({ library, name }) => canReach(library, name));
    const key = JSON.stringify(constants) + ending + reached.map(({ range }) => range[0]).join();
    if (this.last?.key === key) return this.last.text;

    const bindings = [...exports.map(({ exported }) => exported), ...helpers.map(({ original }) => original)];
    const kept = new Set([...always, ...bindings.flatMap(([, ...needs]) => needs)]);
    const tables = new Set(reached.map(({ statement }) => statement));
    for (const statement of kept) {
      for (const need of statements[statement].slice(2)) kept.add(need);
      if (!tables.has(statement)) continue;
      for (const each of reached) if (each.statement === statement) for (const need of each.needs) kept.add(need);
    }
    // With the constants spelled out, a minifier drops the code for other programs.
    const values = {
      ...dialectOf(constants.version),
      ...mayUse,
      ...constants.usage,
      anyVersion: false,
      areUsed: constants.yields,
    };
    const edits = [
      ...functions.filter((each) => !reached.includes(each)).map(({ range }): Edit => [...range, ""]),
      ...this.index.constants.map(([start, end, name]): Edit => [start, end, JSON.stringify(values[name])]),
    ].sort((a, b) => a[0] - b[0]);
    const code = this.read("runtime.js");
    const lines = editedSlices(
      code,
      statements.filter((_, i) => kept.has(i)),
      edits,
    );
    this.last = { key, text: [GENERATED_COMMENT, ...lines, ending].join("\n") };
    return this.last.text;
  }
}
