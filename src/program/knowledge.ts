// All that lowering may assume about the program. Each answer is proved, and "unknown" is always safe.
import type * as Lua from "../frontend/ast";
import type { Scopes, Variable } from "../frontend/scopes";
import { Fixed } from "../frontend/summary/instructions";
import type { Places } from "../frontend/summary/recorder";
import type { Reflection } from "../frontend/summary/reflection";
import { Access, CallFact, FunctionFact, Topic, UNKNOWN, type Answer, type Oracle } from "./questions";

export { Access, CallFact };

/** What holds for the whole program. */
export interface ProgramFacts extends Reflection {
  /** The globals, and all that they lead to, may be changed in ways that the model does not follow. */
  isOpen: boolean;
  /** Nothing but a class's declaration decides what its instances inherit. */
  trustsClasses: boolean;
  yields: boolean;
  /** Lua 5.1's `setfenv`, `getfenv` or `module` is in reach. */
  hasEnvironments: boolean;
  /** It has a weak table or a finalizer. */
  observesLifetimes: boolean;
  /** Some table has an `__index`, so a method is likely to be found there. Only speed depends on this. */
  setsIndex: boolean;
}

/** How a class's methods of one name hand back their results, which is also how their name ends. */
export type MethodForm = "$" | "$all";

export class Knowledge {
  constructor(
    readonly facts: ProgramFacts,
    private readonly oracle: Oracle,
    private readonly places: Places,
    private readonly scopes: Scopes,
  ) {}

  private cellOf(subject: Lua.Expression | Variable): number | undefined {
    const name = subject as Lua.Identifier;
    const variable = name.type === "Identifier" ? this.scopes.variableOf(name) : undefined;
    return this.places.cells.get(variable ?? subject);
  }

  private ask(topic: Topic, id: number | undefined, name = ""): Answer {
    return id === undefined ? UNKNOWN[topic] : this.oracle(topic, id, name);
  }

  /** The kinds of value that it can have, as `standard/kinds.ts` has them. Zero stands for unknown. */
  kindsOf(subject: Lua.Expression | Variable): number {
    return this.ask(Topic.Kinds, this.cellOf(subject)) as number;
  }

  /** Such as "print" or "math.pi", if a global, or a library's field, always holds what Lua puts there. */
  standardName(node: Lua.Identifier | Lua.MemberExpression): string | undefined {
    const isField = node.type === "MemberExpression";
    const name = this.ask(Topic.Standard, this.cellOf(isField ? node.base : node), isField ? node.identifier.name : "");
    return (name as string) || undefined;
  }

  /** The standard function that a call always calls, by whatever name. */
  standardCallee(node: Lua.CallExpression | Lua.ForGenericStatement): string | undefined {
    return (this.ask(Topic.Callee, this.places.lists.get(node)) as string) || undefined;
  }

  /** Whether an expression is always this keyword of lua-class. */
  isKeyword(node: Lua.Expression, keyword: string): boolean {
    return this.ask(Topic.Keyword, this.cellOf(node)) === keyword;
  }

  reading(owner: Lua.Expression, name: string): Access {
    return this.ask(Topic.Read, this.cellOf(owner), name) as Access;
  }

  /** Without `owner`, it is the table that the file assigns its globals in. */
  writing(owner: Lua.Expression | undefined): Access {
    return this.ask(Topic.Write, owner ? this.cellOf(owner) : Fixed.Environment) as Access;
  }

  /** Whether assigning nil must remove the property, because it would hide a value of the owner's class. */
  hasDefault(owner: Lua.Expression, name: string): boolean {
    return this.ask(Topic.Default, this.cellOf(owner), name) === 1;
  }

  /** Whether an instance of lua-class that has nil in its property may still inherit a value for it. */
  mayInherit(name: string): boolean {
    return this.ask(Topic.Inherited, 0, name) === 1;
  }

  /** For a generic `for`, the call is that of its iterator. */
  call(node: Lua.CallExpression | Lua.ForGenericStatement, fact: CallFact): boolean {
    if (fact === CallFact.MayYield && !this.facts.yields) return false;
    return ((this.ask(Topic.Call, this.places.lists.get(node)) as number) & fact) !== 0;
  }

  private function(node: Lua.FunctionDeclaration | Lua.Chunk, fact: FunctionFact): boolean {
    return ((this.ask(Topic.Function, node.type === "Chunk" ? -1 : this.cellOf(node)) as number) & fact) !== 0;
  }

  mayYield(node: Lua.FunctionDeclaration | Lua.Chunk): boolean {
    return this.facts.yields && this.function(node, FunctionFact.MayYield);
  }

  /** Whether a metamethod of one of its operators or fields may yield. */
  operationsYield(node: Lua.FunctionDeclaration | Lua.Chunk): boolean {
    return this.facts.yields && this.function(node, FunctionFact.OperationsYield);
  }

  /** It must return one plain value, and nil in place of none. Its callers count on that. */
  returnsValue(node: Lua.FunctionDeclaration | Lua.Chunk): boolean {
    return this.function(node, FunctionFact.ReturnsValue);
  }

  /** Undefined unless every class's method of this name stands in an ES class. */
  methodForm(name: string): MethodForm | undefined {
    return (this.ask(Topic.Method, 0, name) as MethodForm) || undefined;
  }
}
