// What all the closures of one `function` in the source have in common. Only a program that asks is compiled to have it.
import type { Chunk } from "./chunks";
import type { LuaFunction } from "./values";

interface Description {
  /** 0 for the chunk itself. */
  firstLine: number;
  lastLine: number;
  parameters: string[];
  isVararg: boolean;
  upvalues: string[];
  /** With the chunk's text in `range`, from the parameters on, it makes a statement that returns the function. */
  head?: string;
  range?: [start: number, end: number];
}

export interface Prototype extends Description {
  chunk: Chunk;
  /** The chunk's Lua text, in a program that can dump functions. */
  text: string | undefined;
}

type Described = LuaFunction & { description?: Prototype };

export const prototypesIn = /* @__PURE__ */ new WeakMap<Chunk, Prototype[]>();

export function withPrototypes(
  chunk: Chunk,
  descriptions: Description[],
  make: (prototypes: Prototype[]) => LuaFunction,
  text?: string,
): LuaFunction {
  const prototypes = prototypesIn.get(chunk) ?? descriptions.map((each) => Object.assign(each, { chunk, text }));
  prototypesIn.set(chunk, prototypes);
  return make(prototypes);
}

export function described(prototype: Prototype | undefined, made: Described): LuaFunction {
  made.description = prototype;
  return made;
}

export function prototypeOf(subject: Described): Prototype | undefined {
  return subject.description;
}
