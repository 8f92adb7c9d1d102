// One block of comments: its prose, and its LuaLS annotations.
import { TypeReader, startsWithType } from "./lua-types";
import type { Generic, Member, Signature, TypeRecord } from "./record";
import { bytesOf } from "./text";
import { ANY, NUMBER, contains, unionOf, type Type } from "./type";

export interface Annotations {
  /** The prose, with the tags that TSDoc has too. */
  doc: string | undefined;
  generics: Generic[];
  parameters: Map<string, { type: Type; isOptional: boolean }>;
  results: Type[];
  /** There are any number of results. */
  hasOpenResults: boolean;
  overloads: Signature[];
  type: Type | undefined;
  /** For the variables after the first, from `@type a, b`. */
  laterTypes: Type[];
  /** Those that no `@class` precedes. */
  fields: Member[];
  /** Each `@class`, `@alias` and `@enum`. */
  types: TypeRecord[];
}

/** `lines` are without their comment marks. Whatever they hold, this gives a result. */
export function parseAnnotations(lines: readonly string[]): Annotations {
  const block = new Block();
  for (const line of lines) block.read(line);
  return block.finish();
}

/** The fields that a block gives to the value below it, where a type's parameters are out of scope. */
export function fieldsOfValue({ fields, types }: Annotations): Member[] {
  const { members = [] } = types.at(-1) ?? {};
  const isGeneric = (type = ANY): boolean => contains(type, ({ kind }) => kind === "parameter");
  return [...fields, ...members.map((member) => (isGeneric(member.type) ? { ...member, type: ANY } : member))];
}

class Block {
  private readonly prose: string[] = [];
  private readonly tags: string[] = [];
  /** The options of the alias that `|` lines continue. */
  private options: Type[] | undefined;
  private readonly found: Annotations = {
    doc: undefined,
    generics: [],
    parameters: new Map(),
    results: [],
    hasOpenResults: false,
    overloads: [],
    type: undefined,
    laterTypes: [],
    fields: [],
    types: [],
  };

  finish(): Annotations {
    this.closeAlias();
    const prose = this.prose.join("\n").trim();
    if (this.found.types.length > 0) this.found.types[0].doc = prose || undefined;
    this.found.doc = [prose, ...this.tags].join("\n").trim() || undefined;
    return this.found;
  }

  read(line: string): void {
    const text = line.trim();
    if (this.options && text[0] === "|") {
      return void this.options.push(new TypeReader(text.replace(/^\|[>+]?/, ""), []).readType());
    }
    this.closeAlias();
    const tag = /^@(\w+)/.exec(text);
    if (tag) this.readTag(tag[1], text.slice(tag[0].length));
    else if (!/^[-=*]{3,}$/.test(text)) this.prose.push(line.replace(/^ /, "").trimEnd());
  }

  private closeAlias(): void {
    if (this.options) this.found.types.at(-1)!.alias = unionOf(this.options);
    this.options = undefined;
  }

  private readTag(tag: string, text: string): void {
    const { found } = this;
    const isField = tag === "field";
    const generics = isField ? found.types.at(-1)?.generics : tag === "type" ? [] : found.generics;
    const reader = new TypeReader(text, generics ?? [], tag === "param");
    if (tag === "param") this.readParameter(reader.next(), reader);
    else if (tag === "vararg") this.readParameter("...", reader);
    else if (tag === "return") this.readResults(reader);
    else if (tag === "overload") this.readOverload(reader);
    else if (isField) this.readField(reader);
    else if (tag === "type") this.readVariableTypes(reader);
    else if (tag === "generic") this.readGenerics(reader);
    else if (tag === "enum") this.readEnum(text);
    else if (tag === "class" || tag === "alias") this.readType(tag, text);
    else if (tag === "deprecated" || tag === "see") this.tags.push(`@${tag}${text}`);
  }

  /** `@generic K, V: Entity`. A constraint can name only the parameters before it. */
  private readGenerics(reader: TypeReader): void {
    const { generics } = this.found;
    do {
      const name = reader.next();
      if (!/^[A-Za-z_]\w*$/.test(name)) return;
      const constraint = reader.accept(":") ? reader.readType() : undefined;
      if (!generics.some((other) => other.name === name)) generics.push({ name, constraint });
    } while (reader.accept(","));
  }

  private readEnum(text: string): void {
    const [, attribute, name] = /^\s*(?:\((\w+)\)\s*)?([A-Za-z_](?:[\w.]|-\w)*)/.exec(text) ?? [];
    const enumOf = attribute === "key" ? "keys" : "values";
    if (name) this.found.types.push({ name, generics: [], alias: ANY, enumOf, parents: [], members: [] });
  }

  private readParameter(name: string, reader: TypeReader): void {
    const isOptional = reader.accept("?");
    this.found.parameters.set(name, { type: reader.readType(), isOptional });
    const description = descriptionIn(reader);
    if (description) this.tags.push(`@param ${name === "..." ? "args" : name} ${description}`);
  }

  private readResults(reader: TypeReader): void {
    do {
      this.found.results.push(reader.readType());
      if (reader.accept("...")) this.found.hasOpenResults = true;
      else if (isNameInList(reader.rest)) reader.next();
    } while (reader.accept(","));
    const description = descriptionIn(reader);
    if (description) this.tags.push(`@returns ${description}`);
  }

  private readVariableTypes(reader: TypeReader): void {
    this.found.type = reader.readType();
    while (reader.accept(",")) this.found.laterTypes.push(reader.readType());
  }

  private readOverload(reader: TypeReader): void {
    const signature = reader.readSignature();
    if (signature === undefined) return;
    const parameters = signature.parameters.filter(({ name }) => name !== "self");
    this.found.overloads.push({ ...signature, parameters, generics: this.found.generics });
  }

  private readField(reader: TypeReader): void {
    let name = reader.next();
    if (/^(public|private|protected|package)$/.test(name) && /^\S+\s+\S/.test(reader.rest)) name = reader.next();
    if (name === "[") return this.readKeyedField(reader);
    if (!/^[A-Za-z_][\w-]*$/.test(name)) return;
    const isOptional = reader.accept("?");
    const field = { name, isOptional, type: reader.readType(), doc: descriptionIn(reader) || undefined };
    (this.found.types.at(-1)?.members ?? this.found.fields).push(field);
  }

  /** `@field [string] T` opens a type to other keys, and `@field ["a-b"] T` names one. */
  private readKeyedField(reader: TypeReader): void {
    const key = reader.readType();
    const owner = this.found.types.at(-1);
    if (!reader.accept("]") || owner === undefined) return;
    const type = reader.readType();
    if (key.kind === "literal" && typeof key.value === "string") {
      owner.members.push({ name: bytesOf(key.value), type, doc: descriptionIn(reader) || undefined });
    } else owner.others = { key: key === NUMBER ? "number" : "string", type: owner.others ? ANY : type };
  }

  private readType(tag: "class" | "alias", text: string): void {
    const head = /^\s*(?:\(\w+\)\s*)?([A-Za-z_](?:[\w.]|-\w)*)(?:<([\w\s,]*)>)?/.exec(text);
    if (!head) return;
    const generics = genericsIn(head[2] ?? "");
    const reader = new TypeReader(text.slice(head[0].length), generics);
    const type: TypeRecord = { name: head[1], generics, parents: [], members: [] };
    this.found.types.push(type);
    if (tag === "alias") {
      this.options = /^(#|--|$)/.test(reader.rest) ? [] : [reader.readType()];
    } else if (reader.accept(":")) {
      do type.parents.push(reader.readType());
      while (reader.accept(","));
    }
  }
}

/** A result's name belongs to the list, and not to a description, only if another type follows it. */
function isNameInList(text: string): boolean {
  const next = /^\w+\s*,\s*(.*)/s.exec(text)?.[1];
  return next !== undefined && (startsWithType(next) || /^[\w-]+(\s+\w+)?\s*($|[,#])/.test(next));
}

function genericsIn(text: string): Generic[] {
  const names = text.split(",").flatMap((part) => /^\s*([A-Za-z_]\w*)/.exec(part)?.[1] ?? []);
  return [...new Set(names)].map((name) => ({ name }));
}

function descriptionIn(reader: TypeReader): string {
  return reader.rest.replace(/^(#|--|@)\s*/, "");
}
