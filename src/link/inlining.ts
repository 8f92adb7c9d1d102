// Generated modules as the body of one function, so that each call runs them anew.
import { posix } from "node:path";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { quote, urlOfPath } from "./text";
import type { Outputs } from "./inputs";
import { GENERATED_MARK } from "./names";

// The forms that a build writes. Only a module's own statements start a line, and the minified compiler ends with its exports.
const IMPORT = /^import (?:([^";]*) from )?(".*");$/gm;
const EXPORT_LIST = /(?<=^|[;}])export ?\{([^}]*)\};$/m;
const MAP_COMMENT = /^\/\/# sourceMappingURL=.*\n/m;
/** As long as `export default `, so that no column moves. */
const DEFAULT_EXPORT = "$ex$.default = ";

export class InlinedModules {
  /** What stays outside: each one's specifier, as the output folder's root would write it. The body finds them in `$outside$`. */
  readonly outside: string[] = [];
  private readonly lines: string[] = [];
  private readonly variables = new Map<string, string>();
  private readonly mapped: { name: string; line: number }[] = [];

  /** `staysOutside` is asked about the modules of `outputs`. */
  constructor(
    private readonly outputs: Outputs,
    private readonly staysOutside: (name: string) => boolean,
  ) {}

  write(text: string): void {
    for (const line of text.split("\n")) this.lines.push(line);
  }

  /** Runs a module and what it imports, once. Gives an expression for its exports. */
  run(name: string): string {
    return this.variables.get(name) ?? this.declare(name, ")()");
  }

  /** Runs what a module imports. Gives a function that runs the module, and gives its exports. */
  defer(name: string): string {
    return this.declare(name, ")");
  }

  toString(): string {
    return this.lines.join("\n");
  }

  /** For a file in the output folder's root, where `linesAbove` stand before the body. */
  sourceMap(file: string, linesAbove: number): string {
    const maps = this.mapped.map(({ name }) => JSON.parse(this.outputs.get(`${name}.map`)!));
    const mappings: SourceMapSegment[][] = Array.from({ length: linesAbove + this.lines.length }, () => []);
    this.mapped.forEach(({ line }, source) => {
      decode(maps[source].mappings).forEach((segments, offset) => {
        const moved = segments.map((segment) => (segment.length > 1 ? segment.with(1, source) : segment));
        mappings[linesAbove + line + offset] = moved as SourceMapSegment[];
      });
    });
    return quote({
      version: 3,
      x_comment: GENERATED_MARK,
      file,
      sources: this.mapped.map(({ name }, i) => posix.join(urlOfPath(posix.dirname(name)), maps[i].sources[0])),
      sourcesContent: maps.map(({ sourcesContent }) => sourcesContent[0]),
      ignoreList: maps.flatMap(({ ignoreList }, source) => (ignoreList ? source : [])),
      names: [],
      mappings: encode(mappings),
    });
  }

  private declare(name: string, ending: string): string {
    const body = this.outputs
      .get(name)!
      .replace(MAP_COMMENT, "")
      .replace(IMPORT, (_, clause = "", from) => bindingsOf(clause, this.resolve(JSON.parse(from), name)))
      .replace(/^export default /m, () => DEFAULT_EXPORT)
      .replace(
        EXPORT_LIST,
        (_, list: string) => `$ex$ = { ...$ex$,${list.replace(/(\S+) as ([^\s,]+)/g, '["$2"]: $1')}};`,
      );
    const variable = `$${this.variables.size}$`;
    this.variables.set(name, variable);
    this.write(`const ${variable} = (() => { let $ex$ = {};`);
    if (this.outputs.has(`${name}.map`)) this.mapped.push({ name, line: this.lines.length });
    this.write(`${body}return $ex$; }${ending};`);
    return variable;
  }

  private resolve(specifier: string, importer: string): string {
    const isRelative = /^\.\.?\//.test(specifier);
    const name = isRelative ? posix.join(posix.dirname(importer), decodeURIComponent(specifier)) : specifier;
    if (isRelative && this.outputs.has(name) && !this.staysOutside(name)) return this.run(name);
    const fromRoot = isRelative ? urlOfPath(name.startsWith("../") ? name : `./${name}`) : specifier;
    if (!this.outside.includes(fromRoot)) this.outside.push(fromRoot);
    return `$outside$[${this.outside.indexOf(fromRoot)}]`;
  }
}

/** What an import's clause declares, on as many lines. */
function bindingsOf(clause: string, module: string): string {
  if (clause === "") return "";
  if (clause.startsWith("* as ")) return `const ${clause.slice("* as ".length)} = ${module};`;
  const [, main, list = ""] = /^([^\s,{]*)[, ]*(?:\{([^}]*)\})?$/.exec(clause)!;
  return `const { ${main && `default: ${main},`}${list.replaceAll(" as ", ": ")} } = ${module};`;
}
