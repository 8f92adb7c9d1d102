// An entry that looks like a class file, in a program that the build could not follow. Its keyword may be the program's own.
import { dialect, globals, index, rawGet, rawSet, setIndex, type LuaFunction, type Table, type Value } from "../core";
import { ClassFile } from "./class-file";
import { keyword } from "./declaration";
import { KINDS, type Declaration, type Keyword, type Kind } from "./definition";

/** It has an ordinary script's globals until it declares a class with lava's keyword. */
export class EntryFile extends ClassFile {
  private readonly assigned = new Map<Value, { before: Value; value: Value }>();
  private readonly keepPrivate = this.environment._meta!.$__newindex as LuaFunction;

  constructor() {
    super();
    const keywords: Table = Object.getPrototypeOf(this.environment);
    for (const kind of KINDS) Object.defineProperty(keywords, `$${kind}`, { get: () => valueOfKeyword(kind) });
    if (dialect.level === 51) return;
    this.environment._meta!.$__newindex = (_, key, value) => {
      const { before } = this.assigned.get(key) ?? { before: rawGet(globals, key) };
      setIndex(globals, key, value);
      return void this.assigned.set(key, { before, value });
    };
  }

  /** What a class file assigns above its declaration is its own, so that is taken back from the globals. */
  override declare(declaration: Declaration, members: Value): void {
    for (const [key, { before, value }] of this.assigned) {
      if (rawGet(globals, key) === value) rawSet(globals, key, before);
      this.keepPrivate(this.environment, key, value);
    }
    this.assigned.clear();
    super.declare(declaration, members);
  }
}

/** The program's own keyword, or else lava's. A program that forbids undefined globals has none of its own. */
function valueOfKeyword(kind: Kind): Value {
  let present;
  try {
    present = index(globals, kind) as Keyword | undefined;
  } catch {
    present = undefined;
  }
  return present === undefined || present.dsl ? keyword(kind, true) : present;
}
