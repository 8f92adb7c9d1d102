import { errorAt, type LuaSyntaxError } from "./error";
import type { Tokens } from "./tokens";

interface Jump {
  offset: number;
  /** How many locals are in scope where it leaves from. */
  localCount: number;
}

interface Block {
  isLoop: boolean;
  /** How many locals were in scope when it opened. */
  localCount: number;
  labels?: Map<string, number>;
  /** The first jump to each label not seen yet. `break` is a jump to the label "break". */
  jumps?: Map<string, Jump>;
}

/** Builds an error once the token at which Lua would notice it is current. */
export type LateError = () => LuaSyntaxError;

/** The blocks, locals and labels of one function, with Lua's rules for `goto` and `break`. */
export class Jumps {
  readonly locals: string[] = [];
  private readonly blocks: Block[] = [{ isLoop: false, localCount: 0 }];

  constructor(
    private readonly tokens: Tokens,
    readonly start: number | undefined,
  ) {}

  openBlock(isLoop: boolean): void {
    this.blocks.push({ isLoop, localCount: this.locals.length });
  }

  closeBlock(): void {
    if (this.blocks.length === 1) return;
    const { isLoop, localCount, jumps } = this.blocks.pop() as Block;
    while (this.locals.length > localCount) this.locals.pop();
    if (isLoop) jumps?.delete("break");
    jumps?.forEach(({ offset }, label) => this.jump(label, offset));
  }

  jump(label: string, offset: number): void {
    const block = this.blocks[this.blocks.length - 1];
    if (block.labels?.has(label) || block.jumps?.has(label)) return;
    (block.jumps ??= new Map()).set(label, { offset, localCount: this.locals.length });
  }

  /** @returns The error for a jump into a local's scope, which is no fault if the label ends its block. */
  label(name: string, offset: number): LateError | undefined {
    const { source, version } = this.tokens;
    const block = this.blocks[this.blocks.length - 1];
    const rivals = version === "5.4" ? this.blocks : [block];
    const earlier = rivals.find(({ labels }) => labels?.has(name))?.labels?.get(name);
    if (earlier !== undefined) {
      const message = `label '${name}' already defined on line ${source.lineAt(earlier)}`;
      throw errorAt(source, version === "jit" ? `duplicate label '${name}'` : message, offset);
    }
    (block.labels ??= new Map()).set(name, offset);

    const jump = block.jumps?.get(name);
    block.jumps?.delete(name);
    const local = jump && this.locals[jump.localCount];
    if (!jump || local === undefined) return undefined;
    return () => this.error(jump, (at) => `<goto ${name}>${at} jumps into the scope of local '${local}'`);
  }

  get isInLoop(): boolean {
    return this.blocks.some((block) => block.isLoop);
  }

  /** @returns The error for the first jump that found no target in the whole function. */
  finish(): LateError | undefined {
    const [stray] = this.blocks[0].jumps ?? [];
    if (!stray) return undefined;
    const [label, jump] = stray;
    return () => this.error(jump, (at) => this.strayMessage(label, at));
  }

  private strayMessage(label: string, at: string): string {
    const { version } = this.tokens;
    if (version === "jit") return label === "break" ? "no loop to break" : `undefined label '${label}'`;
    if (label !== "break") return `no visible label '${label}' for <goto>${at}`;
    return version === "5.4" ? `break outside loop${at}` : `<break>${at} not inside a loop`;
  }

  private error({ offset }: Jump, message: (at: string) => string): LuaSyntaxError {
    const { source, version, end } = this.tokens;
    if (version === "jit") return errorAt(source, message(""), offset);
    return errorAt(source, message(` at line ${source.lineAt(offset)}`), offset, end);
  }
}
