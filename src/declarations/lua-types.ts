// LuaLS type expressions to TypeScript. Only the text that this file writes, or quotes, reaches the output.
import { reference, type Parameter, type Signature, type TypeText } from "./record";
import { functionType } from "./signatures";
import { bindingName, propertyName, quote } from "./text";

const DEEPEST_TYPE = 40;
const TOKEN = /\s*(\.\.\.|\[\]|-?\d+(?:\.\d+)?|[\p{L}_][\p{L}\d_]*(?:[.-][\p{L}\d_]+)*|"[^"]*"|'[^']*'|`[^`]*`|\S)/uy;

const BUILT_IN_TYPES = new Map([
  ["nil", "undefined"],
  ["void", "void"],
  ["any", "any"],
  ["unknown", "unknown"],
  ["boolean", "boolean"],
  ["bool", "boolean"],
  ["true", "true"],
  ["false", "false"],
  ["string", "string"],
  ["number", "number"],
  ["integer", "number"],
  ["table", "{ [key: string]: any }"],
  ["function", "((...args: any[]) => any)"],
  ["thread", "object"],
  ["userdata", "any"],
  ["lightuserdata", "any"],
]);

class MalformedType extends Error {}

/** Whether a text starts with something that prose would not. */
export function startsWithType(text: string): boolean {
  const word = /^[\p{L}_][\p{L}\d_]*/u.exec(text)?.[0];
  if (word === undefined) return /^[{(["'`]/.test(text);
  return BUILT_IN_TYPES.has(word) || /^(\p{Lu}|fun\(|[\w-]+(\.\w|[<[?|]))/u.test(text);
}

export function unionOf(types: TypeText[]): TypeText {
  const distinct = [...new Set(types)];
  return distinct.includes("any") ? "any" : distinct.join(" | ");
}

export function arrayOf(type: TypeText): TypeText {
  return /[|&]/.test(type) ? `(${type})[]` : `${type}[]`;
}

export function resultOf(types: TypeText[]): TypeText {
  return types.length === 0 ? "void" : types.length === 1 ? types[0] : `[${types.join(", ")}]`;
}

/** Reads types, and the words between them, from one annotation. */
export class TypeReader {
  private position = 0;
  private depth = 0;

  /**
   * @param generics The type parameters in scope.
   * @param isArgument JavaScript supplies the value, and a function of its own gives Lua only one result.
   */
  constructor(
    private readonly text: string,
    private readonly generics: readonly string[],
    private readonly isArgument = false,
  ) {}

  /** What has not been read. */
  get rest(): string {
    return this.text.slice(this.position).trim();
  }

  peek(): string {
    TOKEN.lastIndex = this.position;
    return TOKEN.exec(this.text)?.[1] ?? "";
  }

  next(): string {
    const token = this.peek();
    if (token !== "") this.position = TOKEN.lastIndex;
    return token;
  }

  accept(token: string): boolean {
    return this.peek() === token && this.next() === token;
  }

  /** A type that cannot be read is `any`, and takes the rest of the annotation with it. */
  readType(): TypeText {
    return this.attempt(() => this.union()) ?? "any";
  }

  /** Reads `fun(…): …`, if that is what comes next. */
  readSignature(): Signature | undefined {
    this.depth = 1;
    return this.accept("fun") && this.accept("(") ? this.attempt(() => this.signature()) : undefined;
  }

  private attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof MalformedType)) throw error;
      this.position = this.text.length;
      this.depth = 0;
      return undefined;
    }
  }

  /** With a space before it, a bracket or question mark belongs to the description. */
  private acceptAttached(token: string): boolean {
    return this.text.startsWith(token, this.position) && this.accept(token);
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw new MalformedType();
  }

  private list<T>(end: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(end)) {
      items.push(read());
      if (!this.accept(",") && !this.accept(";") && this.peek() !== end) throw new MalformedType();
    }
    return items;
  }

  private union(): TypeText {
    if (++this.depth > DEEPEST_TYPE) throw new MalformedType();
    const options: TypeText[] = [];
    do {
      let type = this.primary();
      for (let suffixes = 0; ; suffixes++) {
        if (suffixes > DEEPEST_TYPE) throw new MalformedType();
        if (this.acceptAttached("[]")) type = arrayOf(type);
        else if (this.acceptAttached("?")) type = unionOf([type, "undefined"]);
        else break;
      }
      options.push(type);
    } while (this.accept("|"));
    this.depth--;
    return unionOf(options);
  }

  private primary(): TypeText {
    const token = this.next();
    if (token === "(") return this.bracketed();
    if (token === "{") return this.record();
    if (token === "[") return `[${this.list("]", () => this.union()).join(", ")}]`;
    if (token === "async" && this.peek() === "fun") return this.primary();
    if (token === "fun" && this.accept("(")) return functionType(this.signature());
    if (/^-?\d/.test(token) && Number.isFinite(Number(token))) return String(Number(token));
    if (/^["']./s.test(token)) return quote(token.slice(1, -1).replace(/^"(.*)"$/s, "$1"));
    if (/^`./s.test(token)) return "string";
    if (!/^[\p{L}_]/u.test(token)) throw new MalformedType();
    const typeArguments = this.acceptAttached("<") ? this.list(">", () => this.union()) : [];
    if (token === "table" && typeArguments.length === 2) return dictionaryOf(typeArguments[0], typeArguments[1]);
    if (this.generics.includes(token)) return bindingName(token);
    return BUILT_IN_TYPES.get(token) ?? reference(token);
  }

  private bracketed(): TypeText {
    const type = this.union();
    this.expect(")");
    return type;
  }

  private record(): TypeText {
    const fields = new Map<string, string>();
    const dictionaries: TypeText[] = [];
    this.list("}", () => {
      const key = this.accept("[") ? this.union() : undefined;
      const name = this.next();
      if (key !== undefined && name !== "]") throw new MalformedType();
      const mark = this.accept("?") ? "?" : "";
      this.expect(":");
      const type = this.union();
      if (key !== undefined) dictionaries.push(dictionaryOf(key, type));
      else fields.set(name, `${propertyName(name)}${mark}: ${type}`);
    });
    if (dictionaries.length === 1 && fields.size === 0) return dictionaries[0];
    if (dictionaries.length > 0) fields.set("[]", "[key: string]: any");
    return fields.size === 0 ? "object" : `{ ${[...fields.values()].join("; ")} }`;
  }

  private signature(): Signature {
    const parameters = this.list(")", (): Parameter => {
      const name = this.next();
      if (name === "") throw new MalformedType();
      const isOptional = this.accept("?");
      return { name, isOptional, isRest: name === "...", type: this.accept(":") ? this.union() : "any" };
    });
    const results: TypeText[] = [];
    if (this.accept(":")) {
      // Inside brackets, a comma starts the next item rather than a further result.
      do results.push(this.result());
      while (this.depth === 1 && this.accept(","));
    }
    const result = resultOf(this.isArgument ? results.slice(0, 1) : results);
    return { generics: [], parameters, result, isAnnotated: true };
  }

  private result(): TypeText {
    const start = this.position;
    const name = this.next();
    if (!this.accept(":")) this.position = start;
    if (name !== "..." || this.position !== start) return this.union();
    this.next();
    return "any";
  }
}

function dictionaryOf(key: TypeText, value: TypeText): TypeText {
  if (key === "number") return `{ [key: number]: ${value} }`;
  return /^(string|any|"|number \| string)/.test(key) ? `{ [key: string]: ${value} }` : "any";
}
