// Checks the parents, interfaces and mixins that each class names.
import { nearest } from "../../diagnostics";
import { isClass } from "../../program/hierarchy";
import type { Reference } from "../facts/types";
import { didYouMean, type Finding } from "../finding";
import { CHECKS } from "../styles";
import type { LoadOrder } from "./load-order";
import type { Class, ClassHierarchy } from "./program";
import { declaredHere, note, withArticle, within } from "./report";

const RELATIONS = [
  { relation: "parents", word: "parent" },
  { relation: "interfaces", word: "interface" },
  { relation: "mixins", word: "mixin" },
] as const;

export function* checkReferences(owner: Class, hierarchy: ClassHierarchy, order: LoadOrder): Generator<Finding> {
  // These may have no such clauses, which is reported already.
  if (owner.kind === "interface" || owner.kind === "mixin") return;
  for (const { relation, word } of RELATIONS) {
    for (const reference of owner[relation]) {
      const target = hierarchy.targetOf(reference, owner);
      const start = { code: `missing-${word}`, ...within(owner, reference) } as const;
      const subject = `the ${word} \`${reference.name}\` of \`${owner.fullName}\``;
      if (target === "missing") {
        yield { ...start, message: `${subject} is not declared anywhere`, ...advice(reference, owner, hierarchy) };
      }
      if (!isClass(target)) continue;
      const faults = relation === "parents" ? [...checkParent(owner, reference, target, hierarchy)] : [];
      const late = faults.length === 0 && order.lateArrival(target, owner);
      if (late) {
        const help = `${late.verb} \`${target.fullName}\` first`;
        yield { ...start, message: `${subject} does not exist yet`, related: note("it comes only here", late), help };
      }
      yield* faults;
    }
  }
  yield* CHECKS[owner.dsl].references(owner, hierarchy);
}

function advice({ name = "" }: Reference, owner: Class, hierarchy: ClassHierarchy): Pick<Finding, "help" | "related"> {
  const shortName = name.slice(name.lastIndexOf(".") + 1);
  const elsewhere = hierarchy.namesakes(shortName).find((candidate) => candidate !== owner);
  if (elsewhere) {
    const fix = CHECKS[owner.dsl].qualified(elsewhere);
    return { help: `did you mean \`${elsewhere.fullName}\`? Write \`${fix}\``, related: declaredHere(elsewhere) };
  }
  const others = hierarchy.program.classes.filter((candidate) => candidate !== owner);
  const suggestion = nearest(
    shortName,
    others.flatMap((candidate) => candidate.name ?? []),
  );
  const [meant] = suggestion === undefined ? [] : hierarchy.namesakes(suggestion);
  const written = meant && CHECKS[owner.dsl].spelling(meant);
  return {
    help: didYouMean(written, "declare it, or add its file to the build"),
    related: meant && declaredHere(meant),
  };
}

function* checkParent(
  owner: Class,
  reference: Reference,
  parent: Class,
  hierarchy: ClassHierarchy,
): Generator<Finding> {
  const place = { ...within(owner, reference), related: parent === owner ? undefined : declaredHere(parent) };
  const [child, base] = [`\`${owner.fullName}\``, `\`${parent.fullName}\``];
  if (parent === owner || hierarchy.isInCycle(owner, parent)) {
    const message =
      parent === owner ? `${child} extends itself` : `${child} extends ${base}, which derives from ${child}`;
    yield { code: "cyclic-parent", ...place, message, help: "remove an `extends`, or name another parent" };
  } else if (parent.isFinal) {
    const help = `remove \`final()\` from ${base}, or keep an instance of it in a member`;
    yield { code: "final-parent", ...place, message: `${child} extends ${base}, which is final`, help };
  } else if (parent.kind === "interface" || parent.kind === "mixin") {
    const message = `${child} extends ${base}, which is ${withArticle(parent.kind)}`;
    const help = `did you mean \`${parent.kind === "mixin" ? "mixin" : "implements"} "${parent.name}"\`?`;
    yield { code: "non-class-parent", ...place, message, help };
  }
}
