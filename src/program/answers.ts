// Answers lowering's questions about one file from a finished analysis. `knowledge.ts` says what each one means.
import { FOREIGN, FUNCTION, INSTANCE, NIL, STRING, TABLE, TEXT, UNSEEN } from "../standard/kinds";
import type { FileFlow, Site } from "./file-flow";
import { Access, CallFact, FunctionFact, Topic, type Answer, type Oracle } from "./questions";
import type { ProgramFile } from "./sources";
import { Builtin, Library } from "./standard/builtin";
import { LuaFunction } from "./values/call";
import type { Cell } from "./values/cell";
import { BOXED, MANY, NONE } from "./values/lists";
import type { Thing } from "./values/thing";
import type { World } from "./world";

function kindsOf({ values }: Cell): number {
  let kinds = 0;
  for (const value of values)
    kinds |= typeof value === "number" ? value : typeof value === "string" ? STRING : value.kind;
  return kinds & UNSEEN ? (kinds & ~UNSEEN) | FOREIGN : kinds & TEXT ? (kinds & ~TEXT) | STRING : kinds;
}

export function oracleOf(world: World, file: ProgramFile): Oracle {
  const answers = new Answers(world, world.files.get(file)!);
  return (topic, id, name) => answers.answer(topic, id, name);
}

class Answers {
  constructor(
    private readonly world: World,
    private readonly flow: FileFlow,
  ) {}

  answer(topic: Topic, id: number, name: string): Answer {
    const { world, flow } = this;
    const cell = flow.cells[id] ?? world.constant(0);
    switch (topic) {
      case Topic.Kinds:
        return kindsOf(cell);
      case Topic.Standard:
        return name === "" ? this.builtinIn(cell) : this.standardField(cell, name);
      case Topic.Keyword:
        return this.builtinIn(cell, NIL);
      case Topic.Read:
        return this.access(cell, (owner) => owner.readsPlainly(name));
      case Topic.Write:
        return this.access(cell, (owner) => owner.writesPlainly());
      case Topic.Default:
        return Number(this.hasDefault(cell, name));
      case Topic.Inherited:
        return Number(world.assumptions.isMeddled || world.classes.isAssignedLate(name));
      case Topic.Call:
        return this.call(flow.sites[id]);
      case Topic.Callee:
        return this.builtinIn(flow.sites[id].callees);
      case Topic.Function:
        return this.function(id < 0 ? flow.chunk : flow.functions.get(id)!);
      case Topic.Method:
        return world.classes.formOf(name);
    }
  }

  private builtinIn({ values }: Cell, ignored?: number): string {
    const others = ignored === undefined ? values : values.filter((value) => value !== ignored);
    return (others.length === 1 && others[0] instanceof Builtin && others[0].path) || "";
  }

  private standardField({ values }: Cell, name: string): string {
    const [library] = values;
    if (values.length !== 1 || !(library instanceof Library) || library.isWritten(name)) return "";
    return this.world.standard.entryIn(library, name)?.path ?? "";
  }

  private access(owners: Cell, isPlain: (owner: Thing) => boolean): Access {
    const { world } = this;
    if (owners.values.length === 0 || owners.mayBeString) return Access.General;
    let access = Access.Plain;
    for (const owner of owners.values) {
      const isTable = typeof owner === "object" && (owner.kind & (TABLE | INSTANCE | FOREIGN)) !== 0;
      if (isTable ? !isPlain(owner) : owner === FOREIGN && !isPlain(world.outside)) return Access.General;
      if (!isTable) access = Access.Checked;
    }
    return access;
  }

  /** Whether the owner can be an instance whose class has a value under the name. */
  private hasDefault(owners: Cell, name: string): boolean {
    const { world } = this;
    const style = world.classes.withData;
    if (
      !style ||
      world.assumptions.isMeddled ||
      world.classes.isAssignedLate(name) ||
      !(kindsOf(owners) & (INSTANCE | FOREIGN))
    )
      return false;
    return world.settled(style.anyClass.member(name)).values.some((value) => value !== UNSEEN && value !== NIL);
  }

  private call({ call, callees, subject, isConstruction, closed }: Site): number {
    const counts = call.results.counts().kinds;
    const isUnknown = callees.values.length === 0 || counts === 0;
    const hasOthers = isUnknown || counts & MANY || (counts & NONE && call.results.isObserved);
    const isFunction = (value: unknown): boolean => value instanceof LuaFunction || value instanceof Builtin;
    const receivers = subject ? kindsOf(subject) : 0;
    return (
      (call.vertex.mayYield ? CallFact.MayYield : 0) |
      (call.vertex.mayRecur ? CallFact.MayRecur : 0) |
      (hasOthers ? 0 : CallFact.FirstIsAll) |
      (hasOthers || counts & BOXED ? 0 : CallFact.GivesValue) |
      (kindsOf(callees) === FUNCTION && callees.values.every(isFunction) ? CallFact.IsFunction : 0) |
      (isConstruction && callees.values.length > 0 ? CallFact.Constructs : 0) |
      (closed && kindsOf(closed) & ~NIL ? CallFact.MayClose : 0) |
      (receivers & ~(INSTANCE | FOREIGN | NIL) && !(receivers & INSTANCE) ? 0 : CallFact.SuitsInstances) |
      (callees.values.every((callee) => callee instanceof LuaFunction || callee === NIL) ? CallFact.IsDeclared : 0)
    );
  }

  private function({ vertex, operations, returns }: LuaFunction): number {
    return (
      (vertex.mayYield ? FunctionFact.MayYield : 0) |
      (operations.mayYield ? FunctionFact.OperationsYield : 0) |
      (returns.counts().kinds & BOXED ? 0 : FunctionFact.ReturnsValue)
    );
  }
}
