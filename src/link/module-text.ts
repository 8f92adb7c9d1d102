import { WIDTH } from "../javascript/print";
import { RUNTIME_FILE } from "./names";
import { GENERATED_COMMENT, quote, specifier } from "./text";

/** A small generated module, which imports from the runtime exactly what its statements use. */
export class ModuleText {
  readonly runtimeNames = new Set<string>();
  /** Those that it takes from the runtime's default export, as constants. */
  readonly helpers = new Set<string>();
  private readonly imports: string[] = [];
  private readonly statements: string[] = [];
  private readonly bindingCounts = new Map<string, number>();

  /** @param path Under the output folder. */
  constructor(private readonly path: string) {}

  use(runtimeName: string): string {
    this.runtimeNames.add(runtimeName);
    return runtimeName;
  }

  call(runtimeName: string, ...args: string[]): string {
    return `${this.use(runtimeName)}(${args.join(", ")})`;
  }

  run(runtimeName: string, ...args: string[]): void {
    this.statements.push(`${this.call(runtimeName, ...args)};`);
  }

  append({ imports, code }: { imports: string[]; code: string }): void {
    for (const name of imports) this.use(name);
    if (code !== "") this.statements.push(code.trimEnd());
  }

  importForEffect(path: string): void {
    this.imports.push(`import ${quote(specifier(this.path, path))};`);
  }

  importNamed(name: string, path: string): string {
    this.imports.push(`import { ${name} } from ${quote(specifier(this.path, path))};`);
    return name;
  }

  /** Imports a default export or a whole module, and gives its binding, whose `$` keeps it apart from the runtime's names. */
  importAs(form: "" | "* as ", hint: string, from: string): string {
    const stem = `$${hint.replace(/\W|sourceMappingURL/g, "_")}`;
    const count = (this.bindingCounts.get(stem) ?? 0) + 1;
    this.bindingCounts.set(stem, count);
    const binding = count === 1 ? stem : `${stem}$${count}`;
    this.imports.push(`import ${form}${binding} from ${quote(from)};`);
    return binding;
  }

  toString(): string {
    const names = [...this.runtimeNames].sort();
    const from = quote(specifier(this.path, RUNTIME_FILE));
    const importOf = (list: string): string =>
      `import ${this.helpers.size > 0 ? "runtime, " : ""}{${list}} from ${from};`;
    const oneLine = importOf(` ${names.join(", ")} `);
    const runtimeImport =
      oneLine.length <= WIDTH ? oneLine : importOf(`\n${names.map((name) => `  ${name},\n`).join("")}`);
    const constants = this.helpers.size > 0 ? [`const { ${[...this.helpers].join(", ")} } = runtime;`] : [];
    return [GENERATED_COMMENT, runtimeImport, ...this.imports, "", ...constants, ...this.statements, ""].join("\n");
  }
}
