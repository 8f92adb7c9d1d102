// What lowered code needs so that weak tables and finalizers behave as Lua's do.
import type * as JS from "estree";
import * as b from "../builders";
import type { FileContext } from "../context";
import { collectingNames } from "./collecting";
import { Registers } from "./registers";
import { isFunction, isLoop, ownNodes, visit } from "./tree";

const MAY_ALLOCATE = /^(Call|Object)Expression$|Function|Template/;

/** Changes nothing in a program that has no weak table or finalizer and never calls `collectgarbage`. */
export function exposeLifetimes(root: JS.Node, { facts, names, analysis }: FileContext): void {
  const collects = analysis.summary.globalsRead.includes("collectgarbage");
  if (!facts.observesLifetimes && !collects) return;
  const registers = new Registers(names, collects ? collectingNames(root) : new Set());
  const bodies: JS.BlockStatement[] = [];
  const loops: JS.BlockStatement[] = [];
  visit(root, (node) => {
    if (isFunction(node) && node.body.type === "BlockStatement") bodies.push(node.body);
    if (isLoop(node) && node.body.type === "BlockStatement" && facts.observesLifetimes) loops.push(node.body);
  });
  for (const body of loops.filter((loop) => ownNodes(loop).some(({ type }) => MAY_ALLOCATE.test(type)))) {
    body.body.unshift(b.statement(b.call(b.id(names.helper("pollMemory")))));
  }
  const topLevel = new Set(
    ownNodes(root)
      .filter(isFunction)
      .map(({ body }) => body),
  );
  for (const body of bodies) {
    if (topLevel.has(body) || (collects && registers.collects(body))) registers.rewrite(body, facts.observesLifetimes);
  }
}
