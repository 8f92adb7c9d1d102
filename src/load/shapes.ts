// Texts that differ only in their numbers and strings are compiled once, with a local for each literal that varies.
// Each still gets a script of its own, since that is how an error finds its chunk.
import type * as Runtime from "../../runtime";
import type { Chunk, Value } from "../../runtime/core";
import { type Analysis, analyse, generate } from "../compile";
import type * as Lua from "../frontend/ast";
import { LuaSyntaxError, parseLua } from "../frontend/parse";
import { Source } from "../frontend/source";
import * as b from "../javascript/builders";
import { aloneFacts, aloneOracle } from "../program/alone";
import { ANY } from "../lowering/types/types";
import type { LanguageOptions } from "../shared/options";
import { holesIn } from "./holes";
import { isTelling } from "./telling-words";

/** Only a guess at the literals. A piece becomes a hole where the parser has found just that literal. */
const LITERAL = /("[^"\\\r\n]*"|'[^'\\\r\n]*'|\b\d{1,15}(?:\.\d{1,20})?\b)/;
/** The string after these may decide how a text is read. */
const NAMES_BY_STRING = /\b(require|_G|_ENV|debug|class|lava)\b/;

const LONGEST_TEXT = 4000;
const MOST_SHAPES = 500;
const MOST_HOLES = 50;
/** A template is made after this many texts that had none, and each further one after twice as many. */
const FIRST_PATIENCE = 3;

/** In a template, this starts each name that is not the author's. A chunk has its number in place of the zeros. */
const STEM = "hole00000000";
const CHUNK_NAME = "the name of a template";

interface Template {
  /** The pieces of text that it stands for, with a gap for each hole. */
  pieces: (string | undefined)[];
  keys: number[];
  /** Its code, cut at each `STEM`. */
  code: string[];
}

interface Shape {
  first: string[];
  varying: Set<number>;
  misses: number;
  patience: number;
  template?: Template;
}

function isString(literal: string): boolean {
  return literal[0] === '"' || literal[0] === "'";
}

/** Literals are at the odd positions. */
function keyOf(pieces: string[]): string {
  let key = pieces[0];
  for (let i = 1; i < pieces.length; i += 2)
    key += (isString(pieces[i]) ? "\x01" : pieces[i].includes(".") ? "\x02" : "\x03") + pieces[i + 1];
  return key;
}

/** Nothing but its code comes of compiling it. */
function standsAlone({ summary, classes, tableClasses }: Analysis): boolean {
  const found = [summary.dsls, summary.loads, classes, tableClasses.classes];
  return found.every(({ length }) => length === 0) && summary.reflectiveUses.every((use) => use === "func");
}

export class Shapes {
  private readonly shapes = new Map<string, Shape>();
  private made = 0;

  constructor(
    private readonly runtime: typeof Runtime,
    private readonly options: LanguageOptions & { hasTicks?: boolean },
  ) {}

  /** Undefined if the text must be compiled by itself. */
  chunkOf({ text, name }: Source, version: Lua.LuaVersion): Chunk | undefined {
    const pieces = text.length > LONGEST_TEXT ? [] : text.split(LITERAL);
    if (pieces.length < 2) return undefined;
    const key = keyOf(pieces);
    const shape = this.shapes.get(key);
    if (shape === undefined) {
      if (this.shapes.size === MOST_SHAPES) this.shapes.clear();
      this.shapes.set(key, { first: pieces, varying: new Set(), misses: 1, patience: FIRST_PATIENCE });
      return undefined;
    }
    const values = shape.template && this.valuesFor(shape.template, pieces, version);
    if (values) return this.instance(shape.template!, values, name);
    pieces.forEach((piece, i) => piece === shape.first[i] || shape.varying.add(i));
    if (++shape.misses < shape.patience) return undefined;
    shape.patience *= 2;
    shape.template = this.templateFor(pieces, shape.varying, version) ?? shape.template;
    return undefined;
  }

  private valuesFor(template: Template, pieces: string[], version: Lua.LuaVersion): Value[] | undefined {
    if (pieces.length !== template.pieces.length) return undefined;
    const values: Value[] = [];
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      if (template.pieces[i] !== undefined) {
        if (template.pieces[i] !== piece) return undefined;
      } else if (isString(piece)) {
        if (isTelling(piece.slice(1, -1))) return undefined;
        values.push(piece.slice(1, -1));
      } else {
        const isBoxed = this.runtime.dialect.level >= 53 && piece.includes(".");
        values.push(isBoxed ? this.runtime.float(Number(piece)) : Number(piece));
      }
    }
    // Lua 5.4 has an instruction, and so a wording, for a key that fits a byte.
    return version === "5.4" && template.keys.some((i) => Number(pieces[i]) <= 255) ? undefined : values;
  }

  private instance({ code }: Template, values: Value[], name: string): Chunk {
    // By the text of its functions, the runtime tells one chunk's from another's.
    const number = (++this.made).toString(36);
    const stem = STEM.slice(0, -number.length) + number;
    const chunk: Chunk = new Function("runtime", stem, `${code.join(stem)}-${stem}`)(this.runtime, values);
    chunk.name = name;
    return chunk;
  }

  private templateFor(pieces: string[], varying: Set<number>, version: Lua.LuaVersion): Template | undefined {
    const text = pieces.join("");
    if (NAMES_BY_STRING.test(text) || text.includes(STEM)) return undefined;
    try {
      const holes = holesIn(parseLua(new Source(CHUNK_NAME, text), version));
      const keys: number[] = [];
      let end = 0;
      const kept = pieces.map((piece, i) => {
        const hole = holes.get(end);
        end += piece.length;
        // A variable before a bracket would be called.
        const isHole = i % 2 === 1 && varying.has(i) && hole?.end === end && !/^\s*(\(|--)/.test(pieces[i + 1]);
        if (isHole && hole.isKey) keys.push(i);
        return isHole ? undefined : piece;
      });
      const code = this.compile(kept, version);
      return code && { pieces: kept, keys, code };
    } catch (error) {
      if (error instanceof LuaSyntaxError) return undefined;
      throw error;
    }
  }

  private compile(pieces: Template["pieces"], version: Lua.LuaVersion): string[] | undefined {
    const locals: string[] = [];
    const body = pieces.map((piece) => piece ?? `(${(locals[locals.length] = `${STEM}_${locals.length}`)})`).join("");
    if (locals.length === 0 || locals.length > MOST_HOLES) return undefined;
    // Any value will do for the model that it knows nothing of.
    const text = `local ${locals.join()} = ${locals.map(() => "(...)").join()}; ${body}`;
    const { dsl, hasTicks } = this.options;
    const analysis = analyse(new Source(CHUNK_NAME, text), { version, dsl: dsl === "auto" ? undefined : dsl });
    if (!standsAlone(analysis)) return undefined;
    const { init } = analysis.chunk.body[0] as Lua.LocalStatement;
    const given = new Map(init.map((node, i) => [node, { js: b.element(b.id(STEM), b.number(i)), type: ANY }]));
    const facts = aloneFacts([analysis.summary], true);
    const oracle = aloneOracle(analysis.summary, version, facts);
    const { code } = generate(analysis, facts, oracle, { format: "function", hasTicks, given });
    // The name can be replaced only where the chunk is made.
    return code.split(CHUNK_NAME).length === 2 ? code.split(STEM) : undefined;
  }
}
