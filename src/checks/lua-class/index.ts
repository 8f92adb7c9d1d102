import { isClass } from "../../program/hierarchy";
import type { Finding } from "../finding";
import type { Class, ClassHierarchy } from "../program/program";
import { note, within } from "../program/report";
import type { StyleChecks } from "../styles";
import { fieldsOf, isValidName, nameAdvice, namespaceBlocks, namespaceFindings } from "./namespaces";

export const luaClassChecks: StyleChecks = {
  read({ chunk, source }, keywords) {
    const blocks = source.text.includes("namespace") ? namespaceBlocks(chunk, keywords) : [];
    const findings = blocks.flatMap((block) => [...namespaceFindings(block, keywords)]);
    return { findings, possibleNames: blocks.flatMap(fieldsOf) };
  },
  names: checkNames,
  references: checkBases,
  spelling: ({ fullName }) => fullName,
  qualified: ({ fullName }) => `"${fullName}"`,
};

function* checkNames(owner: Class, name: string): Generator<Finding> {
  if (!isValidName(name)) {
    const help = name.includes(".") ? "put the class in a `namespace` block" : nameAdvice(name);
    yield { code: "invalid-name", ...within(owner), message: `\`${name}\` is not a valid class name`, help };
  }
  for (const slot of owner.slots) {
    if ((slot.name !== "__index" && slot.name !== "__meta") || slot.kind === "unknown") continue;
    const message = `lua-class keeps the field \`${slot.name}\` for itself`;
    yield { code: "reserved-field", ...within(owner, slot), message, help: "remove or rename it" };
  }
}

function* checkBases(owner: Class, hierarchy: ClassHierarchy): Generator<Finding> {
  if (owner.parents.length < 2) return;
  const targets = owner.parents.map((reference) => hierarchy.targetOf(reference, owner));
  const ancestries = targets.map((target) => (isClass(target) ? hierarchy.ancestors(target) : []));
  for (const [index, reference] of owner.parents.entries()) {
    const target = targets[index];
    const rival = owner.parents.find(({ name }, other) => {
      if (other === index || name === undefined) return false;
      if (name === reference.name) return other < index;
      return reference.name === "Object" || (isClass(target) && ancestries[other].includes(target));
    });
    if (!rival) continue;
    const reason = rival.name === reference.name ? "is listed twice" : `is already a base of \`${rival.name}\``;
    yield {
      code: "redundant-base",
      ...within(owner, reference),
      message: `\`${reference.name}\` ${reason}`,
      related: note(`\`${rival.name}\` is listed here`, owner, rival),
      help: "remove it from the list",
    };
  }
}
