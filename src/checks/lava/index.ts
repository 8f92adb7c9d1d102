import type { Node } from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import { isLavaClass, type LavaClassModel } from "../../frontend/classes/lava";
import type { ClassReference } from "../../frontend/classes/model";
import type { Source } from "../../frontend/source";
import { walk } from "../../frontend/walk";
import { isClass, keyOf } from "../../program/hierarchy";
import type { Named } from "../facts/types";
import type { Finding } from "../finding";
import type { Class, ClassHierarchy } from "../program/program";
import { declaredHere, within } from "../program/report";
import type { StyleChecks } from "../styles";
import { Composition } from "./composition";
import { lavaFindings, memberCalls } from "./file";
import { checkInstances } from "./instances";

export const lavaChecks: StyleChecks = {
  read({ classes, source }, keywords, facts) {
    const models = classes.filter(isLavaClass);
    for (const model of models) {
      const own = facts[classes.indexOf(model)];
      own.superCalls = superCallsOf(model, keywords, source);
      model.mixins.forEach((mixin, position) => (own.mixins[position].hasFrom = hasFrom(model, mixin)));
    }
    return { findings: [...lavaFindings(models, keywords, source)], memberCalls: memberCalls(models) };
  },
  references: checkMixinLookup,
  *whole(hierarchy) {
    const owners = hierarchy.program.classes.filter(({ dsl }) => dsl === "lava");
    const compositions = new Map(owners.map((owner) => [owner, new Composition(owner, hierarchy)]));
    for (const composition of compositions.values()) yield* composition.findings();
    yield* checkInstances(hierarchy, compositions);
  },
  spelling: ({ name }) => name,
  qualified: ({ namespace }) => `: from "${namespace || "_G"}"`,
};

function hasFrom(model: LavaClassModel, { node }: ClassReference): boolean {
  const { clauses } = model.declaration;
  return clauses[clauses.findIndex(({ argument }) => argument === node) + 1]?.name === "from";
}

/** Unlike `extends`, a `mixin` with no `from` looks among the globals. */
function* checkMixinLookup(owner: Class, hierarchy: ClassHierarchy): Generator<Finding> {
  for (const reference of owner.namespace ? owner.mixins : []) {
    if (reference.hasFrom || !isClass(hierarchy.targetOf(reference, owner))) continue;
    const neighbour = hierarchy.byName
      .get(`${owner.namespace}.${reference.name}`)
      ?.find(({ kind }) => kind === "mixin");
    if (!neighbour) continue;
    yield {
      code: "ambiguous-mixin",
      ...within(owner, reference),
      message: `without \`from\`, this is the global \`${reference.name}\` and not \`${neighbour.fullName}\``,
      related: declaredHere(neighbour),
      help: `write \`: from "${owner.namespace}"\` or \`: from "_G"\``,
    };
  }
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
