// Reads LuaLS type expressions.
import type { Generic, Member, Parameter, Signature } from "./record";
import { bytesOf } from "./text";
import { ANY, ANY_FUNCTION, BOOLEAN, NUMBER, OBJECT, STRING, UNDEFINED, UNKNOWN, VOID, type Type } from "./type";
import { arrayOf, isSmall, literal, mayBeNil, optionsOf, resultOf, unionOf } from "./type";

const DEEPEST_TYPE = 40;
const TOKEN = /\s*(\.\.\.|\[\]|-?\d+(?:\.\d+)?|[\p{L}_][\p{L}\d_]*(?:[.-][\p{L}\d_]+)*|"[^"]*"|'[^']*'|`[^`]*`|\S)/uy;

const BUILT_IN_TYPES = new Map<string, Type>([
  ["nil", UNDEFINED],
  ["void", VOID],
  ["any", ANY],
  ["unknown", UNKNOWN],
  ["boolean", BOOLEAN],
  ["bool", BOOLEAN],
  ["true", literal(true)],
  ["false", literal(false)],
  ["string", STRING],
  ["number", NUMBER],
  ["integer", NUMBER],
  ["table", { kind: "dictionary", key: "string", item: ANY }],
  ["function", ANY_FUNCTION],
  ["thread", OBJECT],
  ["userdata", ANY],
  ["lightuserdata", ANY],
]);

class MalformedType extends Error {}

/** Whether a text starts with something that prose would not. */
export function startsWithType(text: string): boolean {
  const word = /^[\p{L}_][\p{L}\d_]*/u.exec(text)?.[0];
  if (word === undefined) return /^[{(["'`]/.test(text);
  return BUILT_IN_TYPES.has(word) || /^(\p{Lu}|fun\(|[\w-]+(\.\w|[<[?|]))/u.test(text);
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
    private readonly generics: readonly Generic[],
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
  readType(): Type {
    return this.attempt(() => this.union()) ?? ANY;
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

  private union(): Type {
    if (++this.depth > DEEPEST_TYPE) throw new MalformedType();
    const options: Type[] = [];
    do {
      let type = this.primary();
      for (let suffixes = 0; ; suffixes++) {
        if (suffixes > DEEPEST_TYPE) throw new MalformedType();
        if (this.acceptAttached("[]")) type = arrayOf(type);
        else if (this.acceptAttached("?")) type = unionOf([type, UNDEFINED]);
        else break;
      }
      options.push(type);
    } while (this.accept("|"));
    this.depth--;
    return unionOf(options);
  }

  private primary(): Type {
    const token = this.next();
    if (token === "(") return this.bracketed();
    if (token === "{") return this.record();
    if (token === "[") return { kind: "tuple", items: this.list("]", () => this.union()) };
    if (token === "async" && this.peek() === "fun") return this.primary();
    if (token === "fun" && this.accept("(")) return { kind: "function", signature: this.signature() };
    if (/^-?\d/.test(token) && Number.isFinite(Number(token))) return literal(Number(token));
    if (/^["']./s.test(token)) return literal(token.slice(1, -1).replace(/^"(.*)"$/s, "$1"));
    if (/^`./s.test(token)) return STRING;
    if (!/^[\p{L}_]/u.test(token)) throw new MalformedType();
    const typeArguments = this.acceptAttached("<") ? this.list(">", () => this.union()) : [];
    if (token === "table" && typeArguments.length === 2) return dictionaryOf(typeArguments[0], typeArguments[1]);
    if (this.generics.some(({ name }) => name === token)) return { kind: "parameter", name: token };
    return BUILT_IN_TYPES.get(token) ?? { kind: "named", name: token };
  }

  private bracketed(): Type {
    const type = this.union();
    this.expect(")");
    return type;
  }

  private record(): Type {
    const fields = new Map<string, Member>();
    const dictionaries: Type[] = [];
    this.list("}", () => {
      const key = this.accept("[") ? this.union() : undefined;
      const name = this.next();
      if (key !== undefined && name !== "]") throw new MalformedType();
      const isOptional = this.accept("?");
      this.expect(":");
      const type = this.union();
      if (key !== undefined) dictionaries.push(dictionaryOf(key, type));
      else fields.set(name, { name: bytesOf(name), type, isOptional });
    });
    if (dictionaries.length === 1 && fields.size === 0) return dictionaries[0];
    if (fields.size + dictionaries.length === 0) return OBJECT;
    return { kind: "object", members: [...fields.values()], isOpen: dictionaries.length > 0 };
  }

  private signature(): Signature {
    const parameters = this.list(")", (): Parameter => {
      const name = this.next();
      if (name === "") throw new MalformedType();
      const isOptional = this.accept("?");
      const type = this.accept(":") ? this.union() : ANY;
      return { name, type, isOptional: isOptional || mayBeNil(type), isRest: name === "..." };
    });
    const results: Type[] = [];
    if (this.accept(":")) {
      // Inside brackets, a comma starts the next item rather than a further result.
      do results.push(this.result());
      while (this.depth === 1 && this.accept(","));
    }
    const result = resultOf(this.isArgument ? results.slice(0, 1) : results);
    return { generics: [], parameters, result, isAnnotated: true };
  }

  private result(): Type {
    const start = this.position;
    const name = this.next();
    if (!this.accept(":")) this.position = start;
    if (name !== "..." || this.position !== start) return this.union();
    this.next();
    return ANY;
  }
}

function dictionaryOf(key: Type, item: Type): Type {
  if (key === NUMBER) {
    const sparse: Type = { kind: "dictionary", key: "number", item };
    // Whenever its keys are 1 to n, the table is an array.
    return isSmall(item) ? unionOf([sparse, arrayOf(item)]) : ANY;
  }
  const isText = (type: Type): boolean =>
    type === STRING || type === ANY || (type.kind === "literal" && typeof type.value === "string");
  const [first, second] = optionsOf(key);
  return isText(first) || (first === NUMBER && second === STRING) ? { kind: "dictionary", key: "string", item } : ANY;
}
