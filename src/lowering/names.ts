// The one place that decides how anything is spelled in a file's JavaScript.
import type * as runtime from "../../runtime";
import type { Variable } from "../frontend/scopes";

export type Helper = keyof typeof runtime;

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield async of
  undefined NaN Infinity Math Number G varargs runtime`.split(/\s+/),
);

export class Names {
  /** The runtime's exports that the file uses, and what it calls them. */
  readonly helpers = new Map<Helper, string>();
  /** The same for the standard functions and libraries that it calls directly. */
  readonly standard = new Map<string, string>();
  readsGlobals = false;
  private readonly spellings = new Map<Variable, string>();
  private readonly renamed = new Set<Variable>();
  private readonly written: Set<string>;
  private readonly invented = new Set<string>();
  private readonly nextNumbers = new Map<string, number>();
  private readonly inScope = new Map<string, number>();
  private readonly declared: string[] = [];

  constructor(variables: Variable[]) {
    this.written = new Set(variables.map((variable) => variable.name));
  }

  /** A helper gives way to the author's name. */
  helper(name: Helper): string {
    let spelling = this.helpers.get(name);
    if (spelling === undefined) {
      spelling = this.written.has(name) || this.invented.has(name) || this.standard.has(name) ? `${name}$` : name;
      this.helpers.set(name, spelling);
    }
    return spelling;
  }

  /** What the chunk reads its globals from. */
  globals(): string {
    this.readsGlobals = true;
    return "G";
  }

  standardName(name: string): string {
    if (!this.standard.has(name)) this.standard.set(name, this.isTaken(name) ? `${name}$std` : name);
    return this.standard.get(name)!;
  }

  /** A name that nothing else in the file has: `base`, or `base` with a number. */
  fresh(base: string): string {
    const stem = /^[A-Za-z_]\w*$/.test(base) ? base : "value";
    let name = stem;
    for (let number = this.nextNumbers.get(stem) ?? 2; this.isTaken(name); name = `${stem}${number++}`) {
      this.nextNumbers.set(stem, number + 1);
    }
    this.invented.add(name);
    return name;
  }

  /** A name for the rest of the current block, which later blocks may use again. */
  local(base: string): string {
    const stem = /^[A-Za-z_]\w*$/.test(base) ? base : "value";
    let name = stem;
    for (let number = 2; !this.isFreeLocal(name); number++)
      name = number > 9 ? this.fresh(stem) + "$" : `${stem}${number}`;
    this.invented.add(name);
    this.reusable.add(name);
    return this.enter(name);
  }

  private readonly reusable = new Set<string>();

  private isFreeLocal(name: string): boolean {
    return name.endsWith("$") || (!this.inScope.get(name) && (this.reusable.has(name) || !this.isTaken(name)));
  }

  private isTaken(name: string): boolean {
    return (
      RESERVED.has(name) ||
      this.written.has(name) ||
      this.invented.has(name) ||
      this.helpers.has(name as Helper) ||
      this.standard.has(name)
    );
  }

  /** A JavaScript local is in scope for its whole block, so it may not hide another. A parameter may. */
  declare(variable: Variable, mayHide = false): string {
    if (this.renamed.has(variable)) return this.enter(this.of(variable));
    const { name } = variable;
    const canKeep = /^[A-Za-z_]\w*$/.test(name) && !RESERVED.has(name) && (mayHide || !this.inScope.get(name));
    const spelling = canKeep ? name : this.local(RESERVED.has(name) ? `${name}_` : name);
    this.spellings.set(variable, spelling);
    return canKeep ? this.enter(spelling) : spelling;
  }

  /** Leaves a variable's name for something else to `claim`. It is spelled with `suffix`, which no Lua name has. */
  rename(variable: Variable, suffix: `$${string}`): void {
    const namesakes = [...this.renamed].filter(({ name }) => name === variable.name).length;
    this.spellings.set(variable, `${variable.name}${suffix}${namesakes > 0 ? namesakes + 1 : ""}`);
    this.renamed.add(variable);
  }

  /** Like `local`, for a name that the author gave: a Lua local of that name, declared later, gives way to it. */
  claim(name: string): string {
    const isShared = this.written.has(name) && !RESERVED.has(name) && !this.inScope.get(name);
    return isShared && /^[A-Za-z_]\w*$/.test(name) ? this.enter(name) : this.local(name);
  }

  of(variable: Variable): string {
    return this.spellings.get(variable)!;
  }

  isInScope(name: string): boolean {
    return Boolean(this.inScope.get(name));
  }

  /** Runs `lower` in a block whose declarations end with it. */
  scoped<Result>(lower: () => Result): Result {
    const outer = this.declared.length;
    const result = lower();
    while (this.declared.length > outer) {
      const name = this.declared.pop()!;
      this.inScope.set(name, this.inScope.get(name)! - 1);
    }
    return result;
  }

  private enter(name: string): string {
    this.inScope.set(name, (this.inScope.get(name) ?? 0) + 1);
    this.declared.push(name);
    return name;
  }
}
