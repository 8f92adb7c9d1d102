import type { Node } from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import type { ClassModel, ClassReference } from "../../frontend/classes/model";
import { outlineOf } from "../../program/hierarchy";
import { kindOf } from "./expressions";
import type { ClassFacts, Reference, Slot } from "./types";

export function classFacts(model: ClassModel, keywords: Keywords): ClassFacts {
  const reference = (target: ClassReference): Reference => ({
    name: target.fullName,
    range: target.node.range,
  });
  return Object.assign(outlineOf(model, keywords, reference), {
    isFinal: model.isFinal,
    range: model.node.range,
    slots: slotsOf(model),
    superCalls: [],
  });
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
