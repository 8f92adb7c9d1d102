// Gathers what a file's top level does with each table that could be a class.
import type * as Lua from "../../ast";
import type { Scopes } from "../../scopes";
import { lastName, spelledGlobal, unalias } from "../../spelling";
import type { StyleName } from "../model";
import { classCallOf, seemsToDeclare, type ClassCall, type Verbs } from "./calls";
import { OWN_STYLE, type TableClass, type Verdict, type Verdicts } from "./model";
import { Paths, definitionsIn, fieldIn, isSetMetatable, targetOf, topLevelOf } from "./syntax";

export interface Candidate extends TableClass {
  /** Set once it is taken for a class. */
  style?: StyleName;
  /** The call that gives it, unless that is `setmetatable`. */
  call?: ClassCall;
  /** Its own metatable, as written. */
  metatable?: Lua.Expression;
  isRedefined: boolean;
  /** The file puts it where other files can reach it without `require`. */
  isGlobal: boolean;
  verdict?: Verdict;
}

export class Candidates {
  readonly paths: Paths;
  /** By their keys in `paths`. */
  readonly byKey = new Map<string | undefined, Candidate>();

  constructor(
    chunk: Lua.Chunk,
    private readonly scopes: Scopes,
    private readonly verbs: Verbs,
    private readonly verdicts: Verdicts,
  ) {
    this.paths = new Paths(scopes);
    for (const [statement, block] of topLevelOf(chunk.body)) {
      if (statement.type === "ReturnStatement") this.noteCall(statement.arguments[0]);
      if (statement.type === "CallStatement") this.noteCall(statement.expression);
      for (const [target, value] of definitionsIn(statement)) this.define(target, value, statement, block);
    }
  }

  at(node: Lua.Expression | undefined): Candidate | undefined {
    return this.byKey.get(this.paths.keyOf(node));
  }

  /** Those that are assigned once, and that no style has taken yet. */
  get unclaimed(): Candidate[] {
    return [...this.byKey.values()].filter(({ style, isRedefined }) => !style && !isRedefined);
  }

  /**
   * Gives a style the classes that calls make: by the program's verdict, or else by whether the call `fits`.
   * `basesIn` finds the parent, and then the mixins.
   */
  claimCalls(
    style: StyleName,
    fits: (call: ClassCall) => boolean,
    basesIn: (call: ClassCall, verdict?: Verdict) => Lua.Expression[],
  ): void {
    for (const candidate of this.unclaimed) {
      const { call, verdict } = candidate;
      if (!call) continue;
      const isGuessed = (): boolean => fits(call) && seemsToDeclare(call, candidate, this.verbs, this.scopes);
      if (verdict ? verdict.style !== style || (style === OWN_STYLE && !verdict.helper) : !isGuessed()) continue;
      const [parent, ...mixins] = basesIn(call, verdict);
      Object.assign(candidate, { style, madeBy: call.subject, helper: verdict?.helper });
      candidate.parent = parent ?? candidate.parent;
      if (/^[A-Za-z_]\w*$/.test(call.given ?? "")) candidate.name = call.given!;
      candidate.mixins.unshift(...mixins, ...call.mixins);
      addFields(candidate, call.body);
    }
  }

  private noteCall(node: Lua.Expression | undefined): void {
    if (node?.type !== "CallExpression") return;
    const { base, arguments: args } = node;
    if (base.type === "MemberExpression" && this.verbs.mixing.has(base.identifier.name))
      this.at(base.base)?.mixins.push(...args);
    const owner = isSetMetatable(node, this.scopes) ? this.at(args[0]) : undefined;
    if (owner) this.setMetatable(owner, args[1]);
  }

  private define(target: Lua.Expression, value: Lua.Expression, statement: Lua.Node, block?: Lua.Statement[]): void {
    const key = this.paths.keyOf(target);
    if (key === undefined || key === this.paths.keyOf(value)) return;
    const isGlobal = startsAtGlobal(target, this.scopes);
    if (isGlobal) this.share(value);
    if (block && target.type === "MemberExpression") {
      const { base, identifier } = target;
      const owner = this.at(base);
      if (owner) addMember(owner, identifier.name, value, statement, block);
      else if (base.type === "MemberExpression" && base.identifier.name === "static")
        this.at(base.base)?.statics.push({ name: identifier.name, value, node: statement });
    }
    const known = this.byKey.get(key);
    if (known) known.isRedefined = true;
    if (known || !mayBeTable(value, this.scopes)) return;
    this.byKey.set(key, this.candidate(statement, target, value, isGlobal));
    // `local classes = { Dog = class("Dog") }`
    for (const field of block && value.type === "TableConstructorExpression" ? value.fields : []) {
      if (field.type !== "TableKeyString" || field.value.type !== "CallExpression") continue;
      const { key: identifier, range } = field;
      this.define({ type: "MemberExpression", indexer: ".", base: target, identifier, range }, field.value, field);
    }
  }

  private share(value: Lua.Expression): void {
    const candidate = this.at(value);
    if (candidate) candidate.isGlobal = true;
    if (value.type === "TableConstructorExpression") for (const field of value.fields) this.share(field.value);
  }

  private candidate(statement: Lua.Node, target: Lua.Expression, value: Lua.Expression, isGlobal: boolean): Candidate {
    const lists = { mixins: [], methods: [], members: [], statics: [] };
    const flags = { isGlobal, isExported: false, isRedefined: false };
    const verdict = this.verdicts[this.byKey.size];
    const candidate: Candidate = { name: lastName(target)!, statement, target, value, verdict, ...lists, ...flags };
    if (isSetMetatable(value, this.scopes)) {
      addFields(candidate, value.arguments[0]);
      this.setMetatable(candidate, value.arguments[1]);
    } else if (value.type === "CallExpression") {
      candidate.call = classCallOf(value, this.verbs);
    } else {
      addFields(candidate, value);
    }
    return candidate;
  }

  private setMetatable(candidate: Candidate, metatable: Lua.Expression): void {
    const { scopes, paths } = this;
    const parent = targetOf(metatable, scopes);
    candidate.metatable =
      metatable.type === "Identifier" ? (scopes.variableOf(metatable)?.init ?? metatable) : metatable;
    const isOnlyForCalls = parent === metatable && fieldIn(candidate.metatable, "__call") !== undefined;
    if (!isOnlyForCalls && paths.keyOf(parent) !== paths.keyOf(candidate.target)) candidate.parent = parent;
  }
}

function startsAtGlobal(target: Lua.Expression, scopes: Scopes): boolean {
  if (target.type === "MemberExpression") return startsAtGlobal(unalias(target.base, scopes), scopes);
  return target.type === "Identifier" && !scopes.variableOf(target);
}

function mayBeTable(value: Lua.Expression, scopes: Scopes): boolean {
  if (value.type === "LogicalExpression") return value.right.type === "TableConstructorExpression";
  if (value.type === "CallExpression") return spelledGlobal(value.base, scopes) !== "require";
  return value.type === "TableConstructorExpression";
}

function addFields(candidate: TableClass, table: Lua.Expression | undefined): void {
  if (table?.type !== "TableConstructorExpression") return;
  for (const field of table.fields) {
    if (field.type === "TableKeyString") addMember(candidate, field.key.name, field.value, field);
  }
}

function addMember(
  owner: TableClass,
  name: string,
  value: Lua.Expression,
  node: Lua.Node,
  block?: Lua.Statement[],
): void {
  if (value.type === "FunctionDeclaration") owner.methods.push({ name, function: value, node, block });
  else owner.members.push({ name, value, node });
}
