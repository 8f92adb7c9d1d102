// The environment of a file that `loadClass` runs.
import { setMember } from "../classes";
import { dialect, globalReader, globals, none, propertyOf, rawSet, setIndex, type Table, type Value } from "../core";
import { keyword } from "./declaration";
import { fullNameOf, KINDS, type Declaration, type Definition, type Keyword } from "./definition";
import { lavaError } from "./errors";
import { features } from "./features";
import { register } from "./registry";

const METAMETHOD =
  /^__(close|tostring|name|call|add|sub|mul|div|mod|pow|unm|idiv|band|bor|bxor|bnot|shl|shr|concat|len|eq|lt|le)$/;

/** The files that are loading, outermost first. */
export const openFiles: ClassFile[] = [];

export class ClassFile {
  /** Reads go to its prototypes, the DSL's words and then the globals, so they cost no more than any global's. */
  readonly environment: Table = Object.create(keywordsOver(globalReader));
  definition: Definition | undefined = undefined;
  isLoaded = false;
  /** The shared block's keys whose tables the file did not write out itself. */
  readonly borrowed: string[] = [];

  constructor() {
    this.environment._meta = { $__index: globals, $__newindex: (_, key, value) => this.#assignEarly(key, value) };
  }

  declare(declaration: Declaration, members: Value): void {
    if (this.definition) lavaError("Class definitions are restricted to 1 class per file/function!\n");
    const definition = (this.definition = register(declaration, members));
    const words = this.#wordsFor(definition);
    Object.setPrototypeOf(this.environment, words);
    this.environment._meta = { $__newindex: (_, key, value) => this.#assign(definition, words, key, value) };
  }

  /** Above the declaration, a global is the file's own. In 5.1 lava has not replaced the environment yet. */
  #assignEarly(key: Value, value: Value): undefined {
    if (dialect.level === 51) setIndex(globals, key, value);
    else if (typeof key !== "string") rawSet(this.environment, key, value);
    else if (value !== undefined) {
      const attributes = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this.environment, propertyOf(key), attributes);
    }
  }

  #assign(definition: Definition, words: Table, key: Value, value: Value): undefined {
    if (typeof value !== "function") return void rawSet(globals, key, value);
    const method = features.wrapMethod?.(value, words) ?? value;
    const isMetamethod = typeof key === "string" && METAMETHOD.test(key);
    rawSet(isMetamethod ? definition.metamethods : definition.methods, key, method);
    // The class was needed before its file had ended.
    if (!definition.blueprint || this.isLoaded || typeof key !== "string") return;
    if (isMetamethod) rawSet(definition.Class!.prototype._meta!, key, method);
    else setMember(definition.Class!, key, method);
  }

  #wordsFor(definition: Definition): Table {
    const words: Table = Object.assign(Object.create(globals), {
      $this: definition.table,
      $finally: (callback: Value) => {
        if (definition.whenLoaded) lavaError("A class definition may only specify one finalizer!\n");
        definition.whenLoaded = callback;
        return none;
      },
    });
    for (const addWords of features.wordMakers) addWords(words, definition, this);
    // A word without a value leaves the global of that name in view.
    if (definition.base) words.$super = definition.base.methods;
    if (definition.base?.shared) words.$super_shared = definition.base.shared.table;
    return words;
  }
}

/** Supplies the keywords that the program has not made global, or that lua-class has taken. */
function keywordsOver(outer: Table): Table {
  const keywords: Table = {};
  for (const kind of KINDS) {
    const present = globals[`$${kind}`] as Keyword | undefined;
    if (present === undefined || present.dsl) keywords[`$${kind}`] = keyword(kind, true);
  }
  return Object.setPrototypeOf(keywords, outer);
}

export function declareInCurrentFile(declaration: Declaration, members: Value): void {
  const file =
    openFiles.at(-1) ??
    lavaError(`Class '${fullNameOf(declaration)}' must be declared in a file that lava.loadClass runs.\n`);
  file.declare(declaration, members);
}
