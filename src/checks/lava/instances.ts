// Checks where lava classes are instantiated.
import { nearest } from "../../diagnostics";
import { groupBy, isClass } from "../../program/hierarchy";
import type { Finding } from "../finding";
import type { Composition } from "./composition";
import type { Class, ClassHierarchy } from "../program/program";
import { declaredHere, note, withArticle, within } from "../program/report";

const isConcrete = ({ kind }: Class): boolean => kind === "class" || kind === "singleton";

export function* checkInstances(hierarchy: ClassHierarchy, compositions: Map<Class, Composition>): Generator<Finding> {
  const { program } = hierarchy;
  const classesByFile = groupBy(program.classes, ({ file }) => file);
  const firstUses = new Map<Class, Finding["related"]>();
  /** The fields that a class's own file gives it, as in `function this.Parse(text)`. */
  const staticsOf = ({ file }: Class): string[] =>
    program.files[file].facts.assignments.flatMap(({ name }) => /^this\.(\w+)$/.exec(name)?.[1] ?? []);
  for (const call of program.collect("instantiations")) {
    const { name, file, range } = call;
    const owner = name === "this" ? classesByFile.get(file)?.[0] : undefined;
    const target = owner ?? hierarchy.find(name, file);
    if (!isClass(target) || target.dsl !== "lava" || program.assignments.has(`${name}.New`)) continue;
    if (staticsOf(target).includes("New")) continue;
    if (!firstUses.has(target)) firstUses.set(target, note("it is instantiated here", call));
    if (isConcrete(target) && !call.isInMembers) continue;
    const place = { file, range, related: declaredHere(target) };
    if (!isConcrete(target)) {
      const message = `\`${target.fullName}\` is ${withArticle(target.kind)}, which has no instances`;
      yield { code: "not-instantiable", ...place, message, help: "call `New` on a class that builds on it" };
    } else {
      const message = `an instance of \`${target.fullName}\` in a member block is copied, and lava does not know the copies`;
      yield { code: "instance-in-members", ...place, message, help: "create it in `Initialize`" };
    }
  }

  // A class that serves only as a parent, or as a home for functions, needs no constructor.
  const parents = new Set(program.classes.flatMap((child) => child.parents.map(({ name }) => name)));
  for (const [owner, composition] of compositions) {
    const hasOtherUse = parents.has(owner.fullName) || parents.has(undefined) || staticsOf(owner).length > 0;
    if (!isConcrete(owner) || (hasOtherUse && !firstUses.has(owner)) || !composition.lacksConstructor()) continue;
    const names = owner.slots.map(({ name }) => name);
    const typo = nearest("Initialize", names) ?? names.find((name) => /^(_*init|constructor|new)$/i.test(name));
    yield {
      code: "missing-constructor",
      ...within(owner),
      message: `\`${owner.fullName}\` has no \`Initialize\` method, so \`New\` fails`,
      related: firstUses.get(owner),
      help: typo
        ? `rename \`${typo}\` to \`Initialize\``
        : "define `function Initialize(self)`, or declare it `abstract`",
    };
  }
}
