// `goto`. A jump forward leaves a labelled block that ends at its label, and a jump back continues a loop that starts
// there. A jump forward into such a loop notes where it is going, and the loop's first statement passes it on.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { walk } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context } from "../context";

interface Label {
  index: number;
  name: string;
  /** The first statement that jumps forward to it. */
  firstJump: number;
  /** The label of the loop that starts here, if anything jumps back. */
  loopName?: string;
  /** The later labels that a jump reaches by way of this one. */
  passesOn: Set<Label>;
}

type Protect = (index: number, rest: JS.Statement[]) => JS.Statement;

export class Jumps {
  private readonly labels = new Map<Lua.Statement, Label>();
  private readonly byIndex = new Map<number, Label>();
  /** Labels that only labels follow are outside the scope of the block's locals, unless `until` comes next. */
  private readonly tailStart: number;
  private destination: JS.Identifier | undefined;
  private openLoops = 0;

  constructor(
    private readonly context: Context,
    private readonly body: Lua.Statement[],
    hasCondition: boolean,
  ) {
    this.tailStart = hasCondition
      ? Infinity
      : body.findLastIndex((statement) => statement.type !== "LabelStatement") + 1;
    body.forEach((statement, index) => {
      if (statement.type !== "LabelStatement") return;
      const label = {
        index,
        name: context.names.fresh(statement.label.name),
        firstJump: Infinity,
        passesOn: new Set<Label>(),
      };
      this.labels.set(statement, label);
      this.byIndex.set(index, label);
    });
    const jumps = this.findJumps();
    for (const { from, to } of jumps) if (to.index < from) to.loopName ??= context.names.fresh(`${to.name}Loop`);
    for (const { node, from, to } of jumps) {
      context.jumps.set(node, to.index < from ? [b.continues(to.loopName!)] : this.forward(from, to));
    }
  }

  private findJumps(): { node: Lua.GotoStatement; from: number; to: Label }[] {
    const jumps: ReturnType<Jumps["findJumps"]> = [];
    this.body.forEach((statement, from) =>
      walk(statement, (node) => {
        const to = node.type === "GotoStatement" ? this.labels.get(this.context.scopes.labelOf.get(node)!) : undefined;
        if (to) jumps.push({ node: node as Lua.GotoStatement, from, to });
        return /(?:Statement|Clause)$/.test(node.type);
      }),
    );
    return jumps;
  }

  /** The first loop that starts after `from` and holds `to`. */
  private loopBetween(from: number, to: Label): Label | undefined {
    if (to.index >= this.tailStart) return undefined;
    for (const label of this.byIndex.values())
      if (label.loopName && label.index > from && label.index < to.index) return label;
    return undefined;
  }

  private forward(from: number, to: Label): JS.Statement[] {
    const via = this.loopBetween(from, to);
    const next = via ?? to;
    next.firstJump = Math.min(next.firstJump, from);
    if (!via) return [b.breaks(to.name)];
    if (!via.passesOn.has(to)) {
      via.passesOn.add(to);
      this.forward(via.index, to);
    }
    this.destination ??= b.id(this.context.names.fresh("destination"));
    return [b.statement(b.assign(this.destination, b.number(to.index))), b.breaks(via.name)];
  }

  /** Call before lowering each statement, so that a `break` knows what it has to cross. */
  arriveAt(statement: Lua.Statement): void {
    if (!this.labels.get(statement)?.loopName) return;
    this.openLoops++;
    if (this.context.loop) this.context.loop.innerLoops++;
  }

  /** Nests the lowered statements, one piece for each and a last one for the end of the block. */
  structure(pieces: JS.Statement[][], closers: Set<number>, protect: Protect): JS.Statement[] {
    if (this.context.loop) this.context.loop.innerLoops -= this.openLoops;
    // A jump to a trailing label may come from before a local or a loop, so that label's block goes around everything.
    const outer = [...this.byIndex.values()].filter(
      (label) => label.index >= this.tailStart && label.firstJump < Infinity,
    );
    let statements = this.nest(pieces, 0, closers, protect, new Set(outer));
    for (const label of outer) statements = [b.labelled(label.name, b.block(statements))];
    return this.destination ? [b.declare("let", [this.destination]), ...statements] : statements;
  }

  private nest(
    pieces: JS.Statement[][],
    start: number,
    closers: Set<number>,
    protect: Protect,
    skipped: Set<Label>,
  ): JS.Statement[] {
    const groups: { last: number; statements: JS.Statement[] }[] = [];
    const flatten = (from: number): JS.Statement[] => groups.splice(from).flatMap((group) => group.statements);
    for (let index = start; index < pieces.length; index++) {
      const label = this.byIndex.get(index);
      if (label && label.firstJump < index && !skipped.has(label)) {
        const first = groups.findIndex((group) => group.last >= label.firstJump);
        groups.push({ last: index, statements: [b.labelled(label.name, b.block(flatten(first)))] });
      }
      if (label?.loopName) {
        pieces[index + 1].unshift(...[...label.passesOn].map((to) => this.passOn(label, to)));
        const inner = this.nest(pieces, index + 1, closers, protect, skipped);
        return [...flatten(0), b.labelled(label.loopName, b.loop(b.boolean(true), [...inner, b.breaks()]))];
      }
      groups.push({ last: index, statements: pieces[index] });
      if (closers.has(index))
        return [...flatten(0), protect(index, this.nest(pieces, index + 1, closers, protect, skipped))];
    }
    return flatten(0);
  }

  private passOn(from: Label, to: Label): JS.Statement {
    const via = this.loopBetween(from.index, to);
    const arrive = via ? [] : [b.statement(b.assign(this.destination!, b.nil()))];
    return b.when(
      b.binary(this.destination!, "===", b.number(to.index)),
      b.block([...arrive, b.breaks((via ?? to).name)]),
    );
  }
}
