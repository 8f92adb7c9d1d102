import type * as JS from "estree";
import type { Analysis } from "../frontend/analysis";
import type * as Lua from "../frontend/ast";
import { Inference } from "./types/inference";
import type { Type } from "./types/types";
import type { FunctionScope, Scopes, Variable } from "../frontend/scopes";
import { exposeUpvalues, outerVariablesOf } from "../frontend/upvalues";
import * as b from "../javascript/builders";
import { CheckedOwners } from "./checked-owners";
import { Comments } from "./comments";
import type { Extension } from "./extension";
import { named, type Mark, type Site } from "../javascript/marks";
import { Names, type Helper } from "./names";
import type { ProgramFacts, Knowledge } from "../program";
import { Temporaries } from "./temporaries";

const MOST_INLINED_OPERATIONS = 7;
/** Outside its loops, a function with no more operators than this is written for the reader. */
const MOST_PLAIN_OPERATIONS = 20;

/** An expression, held as its type says. */
export interface Lowered {
  js: JS.Expression;
  type: Type;
  /** A float that is known to need no box. */
  isFraction?: boolean;
}

/** What lowering knows and gathers about one file. */
export class FileContext {
  readonly facts: ProgramFacts;
  readonly names: Names;
  readonly comments: Comments;
  inference: Inference;
  /** The collector can tell which locals hold an object. */
  readonly watchesLocals: boolean;
  readonly hasIntegers: boolean;
  /** Each function has its own table of globals, as in Lua 5.1. */
  readonly hasEnvironments: boolean;
  /** These two are empty unless the program inspects its functions. */
  readonly outerVariables: Map<FunctionScope, Set<Variable>>;
  readonly functionNumbers: Map<FunctionScope, number>;
  /** The names that each class's methods use on `self`. JavaScript gets a property for each before any instance has it. */
  readonly fieldsByClass = new Map<string, Set<string>>();
  readonly extensions: Extension[] = [];
  /** By `self`, so that a closure inside a method can say that it needs the value. */
  readonly receivers = new Map<Variable, Receiver>();
  /** Expressions that have been evaluated already, and what holds them. */
  readonly evaluated = new Map<Lua.Expression, Lowered>();
  /** What the chunk's function must declare for the functions inside it. */
  readonly chunkVariables: JS.Identifier[] = [];

  constructor(
    readonly analysis: Analysis,
    readonly knowledge: Knowledge,
    readonly marksStatements: boolean,
  ) {
    const { scopes, version, chunk, source } = analysis;
    const facts = (this.facts = knowledge.facts);
    this.watchesLocals = facts.observesLifetimes || analysis.summary.globalsRead.includes("collectgarbage");
    this.hasIntegers = version === "5.3" || version === "5.4";
    this.hasEnvironments =
      version === "5.2"
        ? analysis.summary.globalsRead.includes("module")
        : facts.hasEnvironments && (version === "5.1" || version === "jit");
    this.outerVariables = facts.describesFunctions || facts.exposesUpvalues ? outerVariablesOf(analysis) : new Map();
    this.functionNumbers = new Map([...this.outerVariables.keys()].map((scope, number) => [scope, number]));
    if (facts.exposesUpvalues) exposeUpvalues(this.outerVariables);
    this.names = new Names(scopes.variables);
    this.comments = new Comments(chunk.comments, source);
    this.inference = new Inference(scopes, this.hasIntegers, knowledge);
  }
}

/** The `self` of a class's method, which is JavaScript's `this`. */
export interface Receiver {
  variable: Variable;
  /** "own": a missing property is nil. "inherited": `__index` may still have it. */
  reads: "own" | "inherited";
  /** The body needs `self` itself, not only its fields. */
  isUsedAsValue: boolean;
}

export interface Loop {
  /** Set once a `break` needs it, which is when a `goto` has put a loop of its own in between. */
  label?: string;
  innerLoops: number;
}

/** The state of lowering one JavaScript function. */
export class Context {
  loop: Loop | undefined;
  receiver: Receiver | undefined;
  /** The variables that this function reaches through cells. */
  upvalues: Variable[] | undefined;
  /** `this` is not free to count tail calls. */
  isMethod = false;
  /** How many `try` blocks the current statement is in. A call there is no tail call. */
  protectedDepth = 0;
  /** Replaces `return` while a function's body is lowered in place. */
  onReturn: ((statement: Lua.ReturnStatement) => JS.Statement[]) | undefined;
  readonly jumps = new Map<Lua.GotoStatement, JS.Statement[]>();
  /** This is the exact form of an expression that the site has tried a guess at already. */
  isGuessed = false;
  /** It returns one plain value, and nil in place of none. */
  returnsValue = false;
  /** As a method, it leaves a tail call for its caller to make. */
  bounces = false;
  /** Whether its integers seem to need 64 bits, once that has been asked. */
  looksWide: boolean | undefined;
  readonly temporaries = new Temporaries();
  readonly checkedOwners: CheckedOwners;

  /**
   * @param isTwin It is a generator, whose calls may yield.
   * @param copies How many of the functions around it were lowered twice.
   * @param isRepeat It is in the second of two such copies.
   */
  constructor(
    readonly file: FileContext,
    public scope: FunctionScope,
    readonly isTwin: boolean,
    readonly copies: number,
    readonly isRepeat: boolean,
  ) {
    // A further name for an object would hide from the collector that its local is dead.
    this.checkedOwners = new CheckedOwners(file.names, !file.watchesLocals);
  }

  get scopes(): Scopes {
    return this.file.analysis.scopes;
  }

  get knowledge(): Knowledge {
    return this.file.knowledge;
  }

  get names(): Names {
    return this.file.names;
  }

  /** Code that runs once is written for size rather than speed. */
  get runsOnce(): boolean {
    return this.scope.node.type === "Chunk" && this.loop === undefined;
  }

  /** V8 would not inline a helper for each of so many operators, so longer code that needs fewer pays. */
  get isDense(): boolean {
    return (
      !this.runsOnce && this.scope.binaryOperations > (this.loop ? MOST_INLINED_OPERATIONS : MOST_PLAIN_OPERATIONS)
    );
  }

  /** A site that reads a list's array itself is longer, and has an inline cache of its own. */
  get peeksAtItems(): boolean {
    return this.loop !== undefined || this.isDense || (!this.runsOnce && this.knowledge.facts.isOpen);
  }

  get operationsYield(): boolean {
    return this.isTwin && this.file.analysis.version !== "5.1" && this.knowledge.operationsYield(this.scope.node);
  }

  /** A call of a runtime export. With a site, an error inside it knows its line. */
  helper(name: Helper, args: b.Argument[], site?: Site): JS.SimpleCallExpression {
    const spelling = this.names.helper(name);
    return b.call(site ? named(spelling, site) : b.id(spelling), args);
  }

  /** `at(owner)` or `on(owner)`. */
  checked(name: "at" | "on", owner: JS.Expression, site?: Site): JS.Expression {
    return this.checkedOwners.note(this.helper(name, [owner], site), this.loop);
  }

  /** What a global is a `$` property of, for a function that has no `_ENV` of its own. */
  globals(): JS.Expression {
    if (!this.file.hasEnvironments) return b.id(this.names.globals());
    return this.helper("viewOf", [b.member(b.id("$environment"), "table")]);
  }

  /** A runtime export as a value. */
  runtime(name: Helper): JS.Identifier {
    return b.id(this.names.helper(name));
  }

  /** A helper that may run a metamethod as its last step. */
  operation(name: Helper, args: JS.Expression[], site: Site): JS.Expression {
    if (!this.operationsYield) return this.helper(name, args, site);
    return b.delegate(this.helper("operate", [this.runtime(name), ...args], site));
  }

  /** The comments between two offsets. A second copy of a function repeats none. */
  comments(from: number, to: number): Mark[] {
    return this.isRepeat ? [] : this.file.comments.take(from, to);
  }
}
