import { MAX_STRING_SIZE } from "./bytes";

const WIDEST_INTEGER = 16;
const NATIVE_SIZE = 8;

export interface Option {
  /** A `problem` is raised when it is reached; `badFormat` blames the first argument. */
  kind: "signed" | "unsigned" | "float" | "fixed" | "counted" | "terminated" | "padding" | "problem" | "badFormat";
  size: number;
  /** A power of two. */
  alignment: number;
  isLittleEndian: boolean;
  message: string;
}

const SIZES: Record<string, number | undefined> = { b: 1, B: 1, h: 2, H: 2, i: 4, I: 4, f: 4, x: 1, z: 0, X: 0 };

function kindOf(letter: string): Option["kind"] | undefined {
  if ("bhilj".includes(letter)) return "signed";
  if ("BHILJT".includes(letter)) return "unsigned";
  if ("fdn".includes(letter)) return "float";
  return ({ c: "fixed", s: "counted", z: "terminated", x: "padding", X: "padding" } as const)[letter];
}

class Parser {
  at = 0;
  private isLittleEndian = true;
  private maxAlignment = 1;

  constructor(readonly source: string) {}

  /** `undefined` for an option that only changes a setting. */
  readAligned(): Option | undefined {
    const alignsOnly = this.source[this.at] === "X";
    const option = this.read();
    if (option === undefined || option.kind === "fixed") return option;
    const model = !alignsOnly ? option : this.at < this.source.length ? this.read() : undefined;
    if (model?.kind === "problem") return model;
    if (model === undefined || (alignsOnly && (model.kind === "fixed" || model.size === 0))) {
      return this.option("badFormat", 0, "invalid next option for option 'X'");
    }
    option.alignment = Math.min(model.size || 1, this.maxAlignment);
    const isPowerOfTwo = (option.alignment & (option.alignment - 1)) === 0;
    return isPowerOfTwo ? option : this.option("badFormat", 0, "format asks for alignment not power of 2");
  }

  private read(): Option | undefined {
    const letter = this.source[this.at++];
    if ("<>=".includes(letter)) return void (this.isLittleEndian = letter !== ">");
    if (letter === " ") return undefined;
    if (letter === "c") {
      const size = this.readSize();
      return size === undefined
        ? this.option("problem", 0, "missing size for format option 'c'")
        : this.option("fixed", size);
    }
    let size = SIZES[letter] ?? NATIVE_SIZE;
    if ("iIs!".includes(letter)) {
      size = this.readSize() ?? size;
      if (size < 1 || size > WIDEST_INTEGER) {
        return this.option("problem", 0, `integral size (${size}) out of limits [1,${WIDEST_INTEGER}]`);
      }
    }
    if (letter === "!") return void (this.maxAlignment = size);
    const kind = kindOf(letter);
    return kind ? this.option(kind, size) : this.option("problem", 0, `invalid format option '${letter}'`);
  }

  private readSize(): number | undefined {
    let size: number | undefined;
    while (/\d/.test(this.source.charAt(this.at)) && (size ?? 0) <= (MAX_STRING_SIZE - 9) / 10) {
      size = (size ?? 0) * 10 + Number(this.source[this.at++]);
    }
    return size;
  }

  private option(kind: Option["kind"], size: number, message = ""): Option {
    return { kind, size, alignment: 1, isLittleEndian: this.isLittleEndian, message };
  }
}

export function compilePackFormat(text: string): Option[] {
  const parser = new Parser(text.split("\0", 1)[0]);
  const options: Option[] = [];
  while (parser.at < parser.source.length && !options.at(-1)?.message) {
    const option = parser.readAligned();
    if (option !== undefined) options.push(option);
  }
  return options;
}
