// What lowered code needs so that weak tables and finalizers behave as Lua's do.
import type * as JS from "estree";
import * as b from "../../javascript/builders";
import type { FileContext } from "../context";
import { collectingCalls, OBSERVER, observingCalls } from "./collecting";
import { Registers } from "./registers";
import { isFunction, isLoop, ownNodes, visit } from "../../javascript/tree";

/** A counted loop that only calculates neither leaks nor waits for a collection. */
function needsPolling(loop: JS.ForStatement | JS.WhileStatement): boolean {
  return loop.type === "WhileStatement" || ownNodes(loop.body).some(({ type }) => /^(Call|Object)|Function/.test(type));
}

/** Changes nothing in a program that has no weak table or finalizer and never calls `collectgarbage`. */
export function exposeLifetimes(root: JS.Node, { facts, names, analysis }: FileContext): void {
  const collects = analysis.summary.globalsRead.includes("collectgarbage");
  if (!facts.observesLifetimes && !collects) return;
  const bodies: JS.BlockStatement[] = [];
  const loops: JS.BlockStatement[] = [];
  visit(root, (node) => {
    if (isFunction(node) && node.body.type === "BlockStatement") bodies.push(node.body);
    if (isLoop(node) && node.body.type === "BlockStatement" && facts.observesLifetimes && needsPolling(node))
      loops.push(node.body);
  });
  for (const body of loops) {
    body.body.unshift(b.statement(b.call(b.id(names.helper("pollMemory")))));
  }
  const collecting = collects ? collectingCalls(analysis.chunk) : new Set<number>();
  const topLevel = ownNodes(root).filter(isFunction);
  const isObserver = analysis.summary.flows.strings.some((name) => OBSERVER.test(name));
  if (!collects && !isObserver) return;
  const observing = isObserver ? observingCalls(analysis.chunk) : new Set<number>();
  const observes = ({ site }: JS.Node): boolean => site !== undefined && observing.has(site.offset);
  for (const body of bodies) {
    const loopsCollect = isObserver && (topLevel.some((node) => node.body === body) || ownNodes(body).some(observes));
    new Registers(names, collecting, loopsCollect).rewrite(body);
  }
}
