import type { Node } from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import { isLavaClass, type LavaClassModel } from "../../frontend/classes/lava";
import type { ClassModel, ClassReference } from "../../frontend/classes/model";
import type { Source } from "../../frontend/source";
import { walk } from "../../frontend/walk";
import { keyOf, outlineOf } from "../../program/hierarchy";
import { kindOf } from "./expressions";
import type { ClassFacts, Named, Reference, Slot } from "./types";

export function classFacts(model: ClassModel, keywords: Keywords, source: Source): ClassFacts {
  const reference = (target: ClassReference): Reference => ({
    name: target.fullName,
    range: target.node.range,
    hasFrom: hasFrom(model, target),
  });
  return Object.assign(outlineOf(model, keywords, reference), {
    isFinal: model.isFinal,
    range: model.node.range,
    slots: slotsOf(model),
    superCalls: isLavaClass(model) ? superCallsOf(model, keywords, source) : [],
  });
}

function hasFrom(model: ClassModel, { node }: ClassReference): boolean {
  if (!isLavaClass(model)) return false;
  const { clauses } = model.declaration;
  return clauses[clauses.findIndex(({ argument }) => argument === node) + 1]?.name === "from";
}

function slotsOf({ members, methods, accessors }: ClassModel): Slot[] {
  const slots: Slot[] = members.map(({ name, node, value }) => ({
    name,
    range: nameOf(node).range,
    kind: kindOf(value),
  }));
  for (const { name, node } of methods) slots.push({ name, range: nameOf(node).range, kind: "method" });
  for (const { name, gets, sets, node } of accessors) {
    if (gets) slots.push({ name: `Get${name}`, range: node.range, kind: "method" });
    if (sets) slots.push({ name: `Set${name}`, range: node.range, kind: "method" });
  }
  return slots.filter(({ kind }) => kind !== "nil");
}

/** The part of a definition to put the marker under. */
export function nameOf(definition: Node): Node {
  if (definition.type === "FunctionDeclaration") return definition.identifier ?? definition;
  if (definition.type === "AssignmentStatement") return definition.variables[0];
  return "key" in definition ? definition.key : definition;
}

function superCallsOf({ body }: LavaClassModel, keywords: Keywords, source: Source): Named[] {
  const calls: Named[] = [];
  const accountedFor = new Set<Node>();
  /** The fields that are read without being called; undefined stands for `super` itself. */
  const tested = new Set<string | undefined>();
  const visit = (node: Node): void => {
    if (node.type === "CallExpression") {
      accountedFor.add(node.base);
    } else if ("base" in node && keywords.globalName(node.base) === "super") {
      const name = keyOf(node);
      accountedFor.add(node.base);
      if (name !== undefined && accountedFor.has(node)) calls.push({ name, range: node.range });
      else tested.add(name);
    } else if (node.type === "Identifier" && node.name === "super" && !accountedFor.has(node)) {
      tested.add(undefined);
    }
  };
  for (const statement of body) if (source.mentions(statement.range, "super")) walk(statement, visit);
  return tested.has(undefined) ? [] : calls.filter(({ name }) => !tested.has(name));
}
