// A program of several files, while it is being written.
import { Random } from "../random.js";
import { block, statement, text } from "../tree.js";

const HOST = `// lua: local host = {}
let kept; // lua: local kept
export const same = (value) => value; // lua: function host.same(value) return value end
export const keep = (value) => void (kept = value); // lua: function host.keep(value) kept = value end
export const take = () => kept; // lua: function host.take() return kept end
export const get = (table, key) => table[key]; // lua: function host.get(table, key) return table[key] end
export const set = (table, key, value) => void (table[key] = value); // lua: function host.set(table, key, value) table[key] = value end
export const call = (f, value) => void f(value); // lua: function host.call(f, value) f(value) end
// lua: return host`;

/** One file. It can name what it defines itself, and what the modules before it export. */
class File {
  statements = [];

  constructor(project, name) {
    Object.assign(this, { project, name, earlier: [...project.files] });
  }

  add(...statements) {
    this.statements.push(...statements.flat());
  }

  /** This file, or one that it requires. */
  nearby() {
    const { random } = this.project;
    return this.earlier.length === 0 || random.chance(0.4) ? this : random.pick(this.earlier);
  }

  /** A new variable, and how `user` names it. It is local only if no other file needs it. */
  variable(stem, value, user = this) {
    const { random } = this.project;
    const name = this.project.name(stem);
    const isLocal = this === user && (this.name === "main" || random.chance(0.7));
    const path = isLocal || random.chance(0.2) ? name : `${this.name}.${name}`;
    const definition = value.parameters && random.chance(0.7);
    const start = text`${isLocal ? "local " : ""}${definition ? `function ${path}` : `${path} = ${value.parameters ? "function" : ""}`}`;
    this.add(value.parameters ? statement`${start}${value.parameters} ${value.body} end` : statement`${start}${value}`);
    return path;
  }

  /** A new function, here or nearby. */
  helper(stem, parameters, body) {
    return this.nearby().variable(stem, { parameters: `(${parameters})`, body }, this);
  }

  /** A new function in this very file, whose body may name anything that the file can. */
  define(stem, parameters, body) {
    return this.variable(stem, { parameters: `(${parameters})`, body });
  }

  toBlock() {
    const isRelative = this.name !== "main" && this.project.random.chance(0.15);
    const prefix = isRelative ? '(...):match("(.-)[^%.]+$") .. ' : "";
    const imports = this.earlier.map(({ name }) => statement`local ${name} = require(${prefix}"${name}")`);
    if (this.name === "main") return block([imports, this.statements]);
    return block([imports, text`local ${this.name} = {}`, this.statements, text`return ${this.name}`]);
  }
}

export class Project {
  files = [];
  /** Files that no other requires at its top, by path. */
  extras = {};
  #count = 0;

  constructor(seed, version) {
    this.random = new Random(seed);
    this.version = version;
    /** Whether it may do what leaves an analysis knowing nothing: let `_G` go, or load text that it computes. */
    this.isWild = this.random.chance(0.12);
    for (const name of [...["alpha", "beta", "gamma"].slice(0, this.random.between(1, 3)), "main"])
      this.files.push(new File(this, name));
  }

  name(stem) {
    return `${stem}${++this.#count}`;
  }

  /** The JavaScript module. */
  host() {
    this.extras["host.js"] = block([text`${HOST}`]);
    return 'require("host")';
  }

  toProgram() {
    return { ...Object.fromEntries(this.files.map((file) => [`${file.name}.lua`, file.toBlock()])), ...this.extras };
  }
}
