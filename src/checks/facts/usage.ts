import type { Analysis } from "../../frontend/analysis";
import type { CallExpression, Expression, Node } from "../../frontend/ast";
import { nodesOf } from "../../frontend/node-index";
import { textOf } from "../../frontend/classes/literals";
import { KEYWORDS, definesKeyword, keyOf, pathOf } from "../../program/hierarchy";
import { Context } from "./context";
import { kindOf } from "./expressions";
import type { Assignment, Escape, FileFacts, Instantiation, Load } from "./types";
import { mentionsVersionedGlobal, VersionedReads } from "./versioned-reads";

const MODULE_SEARCH = /^(require|package\.(c?path|searchers|loaders))$/;
/** A word that is quoted or assigned to, or the whole text. */
const DEFINED_IN_TEXT = /(?<=["']|function )\w+|\b\w+(?= ?=)|^\w+$/g;
const CONTENTS = new Set<string | undefined>(["methods", "members"]);
const VISITED: Node["type"][] = [
  "CallExpression",
  "TableKeyString",
  "AssignmentStatement",
  "FunctionDeclaration",
  "IfClause",
  "ElseifClause",
  "ElseClause",
  "WhileStatement",
  "ForNumericStatement",
  "ForGenericStatement",
  "LogicalExpression",
];

/** What a file does with globals, classes and other files, found in one pass. */
export class Usage {
  readonly assignments: Assignment[] = [];
  readonly instantiations: Instantiation[] = [];
  readonly loads: Load[] = [];
  readonly removed: string[] = [];
  readonly basePaths: string[] = [];
  readonly escapes = new Set<Escape>();
  readonly possibleNames = new Set<string>();
  readonly versionedReads: VersionedReads;
  private readonly context = new Context();
  private readonly declarations: Set<Node>;
  private readonly computedTables = new Set<string>();
  private readonly spelledKeys = new Set<string>();
  private runsText = false;
  private writesFiles = false;

  /** @param memberValues The calls that classes' member blocks make. */
  constructor(
    private readonly file: Analysis,
    private readonly memberValues: Set<Node>,
  ) {
    this.declarations = new Set(file.classes.map(({ node }) => node));
    this.versionedReads = new VersionedReads(file.scopes, this.context);
    const hasVersionedWords = mentionsVersionedGlobal(file.source.text);
    for (const node of nodesOf(file.chunk, ...VISITED, ...(hasVersionedWords ? VersionedReads.visited : []))) {
      if (hasVersionedWords) this.versionedReads.visit(node);
      this.visit(node);
    }
    if (definesKeyword(file)) this.escapes.add("defines keywords");
    if (this.runsText || this.computedTables.size > 0) this.collectWords();
    if (this.writesFiles) for (const load of this.loads) load.mayBeGenerated = true;
  }

  get computed(): FileFacts["computed"] {
    return { tables: [...this.computedTables], keys: [...this.spelledKeys] };
  }

  private visit(node: Node): void {
    switch (node.type) {
      case "CallExpression":
        return this.call(node);
      case "TableKeyString":
        return this.defineField(node.key.name, node.value);
      case "AssignmentStatement":
        return node.variables.forEach((target, index) => this.assign(target, node.init[index]));
      case "FunctionDeclaration":
        if (node.identifier && !node.isLocal) this.assign(node.identifier, node);
        return this.context.enter(node, "function");
      case "IfClause":
      case "ElseifClause":
      case "ElseClause":
      case "WhileStatement":
      case "ForNumericStatement":
      case "ForGenericStatement":
      case "LogicalExpression":
        return this.context.enter(node, "branch");
    }
  }

  /** A function in a table may become a global, as in `for name, f in pairs(words) do _G[name] = f end`. */
  private defineField(name: string | undefined, value: Expression | undefined): void {
    if (!value || this.file.keywords?.originOf(value)) return;
    const isLocal = value.type === "Identifier" && this.file.scopes.variableOf(value) !== undefined;
    if (value.type !== "FunctionDeclaration" && !isLocal) return;
    if (KEYWORDS.has(name)) this.escapes.add("has a keyword function");
    if (name === "import") this.escapes.add("has an import function");
  }

  private assign(target: Expression, value: Expression | undefined): void {
    const { scopes } = this.file;
    this.defineField(keyOf(target), value);
    if (target.type === "Identifier" && scopes.variableOf(target)) return;
    if ("base" in target && CONTENTS.has(keyOf(target.base)) && !/^this\./.test(this.path(target.base) ?? "")) {
      this.escapes.add("changes methods");
    }
    const name = this.path(target);
    if (name === undefined) return "base" in target ? this.assignComputed(this.path(target.base), value) : undefined;
    if (MODULE_SEARCH.test(name)) this.escapes.add("changes module search");
    // `game = game or {}` only makes room.
    const isRoom = value?.type === "LogicalExpression" && this.path(value.left) === name;
    if (isRoom && kindOf(value.right) === "empty table") return;
    this.assignments.push({ name, range: target.range, kind: kindOf(value), blockEnd: this.blockEnd(target) });
  }

  private assignComputed(owner: string | undefined, value: Expression | undefined): void {
    if (owner === undefined) return;
    if (owner.startsWith("package.")) this.escapes.add("changes module search");
    else if (kindOf(value) !== "nil") this.computedTables.add(owner === "_ENV" ? "_G" : owner);
    else if (owner === "_G" || owner === "_ENV") this.escapes.add("removes classes");
  }

  private call(node: CallExpression): void {
    const { base } = node;
    const key = keyOf(base);
    if (node.arguments.some((argument) => this.path(argument) === "_G")) this.escapes.add("passes globals");
    if (key === "New" && "base" in base) {
      const name = this.path(base.base);
      if (name !== undefined)
        this.instantiations.push({ name, range: base.range, isInMembers: this.memberValues.has(node) });
    } else if (key === "GetMethods" || key === "GetMembers") {
      if ("base" in base && this.path(base.base) !== "this") this.escapes.add("changes methods");
    } else if (key === "delete" || key === "removeClass") {
      if (this.file.dsls.length > 0 || key === "removeClass") this.remove(node.arguments[0]);
    } else {
      this.callOf(this.file.keywords?.wordOf(base) ?? this.path(base), node);
    }
  }

  private callOf(callee: string | undefined, node: CallExpression): void {
    const [first] = node.arguments;
    if (KEYWORDS.has(callee) && !this.declarations.has(node)) return this.declareUnseen(first);
    switch (callee) {
      case "import":
      case "loadClass":
      case "require":
      case "dofile":
        return this.load(callee, first, node);
      case "Type.setBasePath":
        if (first?.type === "StringLiteral") this.basePaths.push(first.value);
        else this.escapes.add("changes module search");
        return;
      case "pcall":
      case "xpcall":
      case "try":
        this.context.enter(node, "protected");
        return this.protectedCall(node, callee === "xpcall" ? 2 : 1);
      case "removeClass":
        return this.remove(first);
      case "table.insert":
        if (first && MODULE_SEARCH.test(this.path(first) ?? "")) this.escapes.add("changes module search");
        return;
      case "rawset":
      case "setmetatable":
        if (callee === "rawset") this.defineField(textOf(node.arguments[1]), node.arguments[2]);
        return this.assignComputed(first && this.path(first), node.arguments.at(-1));
      case "io.open":
        this.writesFiles ||= node.arguments.length > 1 && !textOf(node.arguments[1])?.startsWith("r");
        return;
      case "os.execute":
      case "io.popen":
        this.writesFiles = true;
        return;
      case "load":
      case "loadstring":
        this.runsText = true;
    }
  }

  /** `pcall(class, "A")` and `pcall(loadClass, "a.lua")`. */
  private protectedCall(node: CallExpression, firstArgument: number): void {
    const callee = node.arguments[0] && this.file.keywords?.wordOf(node.arguments[0]);
    const argument = node.arguments[firstArgument];
    if (KEYWORDS.has(callee)) this.declareUnseen(argument);
    else if (callee === "loadClass" || callee === "import") this.load(callee, argument, node);
  }

  private remove(target: Expression | undefined): void {
    const path = target && (textOf(target) ?? this.path(target));
    if (path === undefined) this.escapes.add("removes classes");
    else this.removed.push(path.slice(path.lastIndexOf(".") + 1));
  }

  private declareUnseen(name: Expression | undefined): void {
    if (name?.type === "StringLiteral") this.possibleNames.add(name.value);
    else this.escapes.add("declares computed names");
  }

  private load(loader: Load["function"], argument: Expression | undefined, node: Node): void {
    const name = textOf(argument);
    if (!argument || name === undefined) this.escapes.add("loads computed names");
    else this.loads.push({ function: loader, name, range: argument.range, context: this.context.at(node).context });
  }

  /** A name that is defined indirectly is most likely spelled out somewhere in the same file. */
  private collectWords(): void {
    const references = this.file.classes.flatMap((model) => [...model.parents, ...model.interfaces, ...model.mixins]);
    const skipped = new Set(references.map(({ node }) => node));
    for (const node of nodesOf(this.file.chunk, "TableKeyString", "StringLiteral")) {
      if (node.type === "TableKeyString") this.spelledKeys.add(node.key.name);
      if (node.type !== "StringLiteral" || skipped.has(node)) continue;
      if (/^\w+$/.test(node.value)) this.spelledKeys.add(node.value);
      if (!this.runsText) continue;
      for (const [word] of node.value.matchAll(DEFINED_IN_TEXT)) this.possibleNames.add(word);
    }
  }

  private blockEnd(node: Node): number {
    return Math.min(this.context.at(node).range[1], this.file.chunk.range[1]);
  }

  private path(expression: Expression): string | undefined {
    return pathOf(expression, this.file.scopes);
  }
}
