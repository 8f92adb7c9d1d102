// Which files each import can lead to, so that a bundler can leave out the others.
import { isPassed } from "../frontend/summary/nil-tests";
import type { Model } from "../program";
import { bytesOfText } from "../shared/paths";
import { importPath } from "./file-outputs";
import type { LinkUnit } from "./inputs";
import type { ModuleText } from "./module-text";
import { quote } from "./text";

interface Declaration {
  fullName: string;
  unit: LinkUnit;
}

export class Reach {
  /** False if any file may lead to any other. */
  readonly isKnown: boolean;
  private readonly byShortName = new Map<string, Declaration[]>();
  private readonly passed: ReadonlySet<string>;

  constructor(
    private readonly units: LinkUnit[],
    private readonly model: Model,
  ) {
    const compiled = units.filter(({ description }) => description);
    this.isKnown = compiled.length > 1 && !model.needs.compiler && compiled.every((unit) => model.loadsOf(unit));
    this.passed = new Set(compiled.flatMap(({ summary }) => summary!.globalsPassed));
    for (const unit of compiled) {
      for (const { fullName } of unit.description!.record.classes) {
        const name = shortNameOf(fullName);
        this.byShortName.set(name, [...(this.byShortName.get(name) ?? []), { fullName, unit }]);
      }
    }
  }

  /** The files that the unit's code can load, and those that are loaded for it. */
  nextFrom(unit: LinkUnit): LinkUnit[] {
    const { needs, eagerNeeds } = unit.description!.record;
    const parents = [...needs, ...eagerNeeds].flatMap((name) => this.byShortName.get(shortNameOf(name)) ?? []);
    const loaded = [...this.model.loadsOf(unit)!] as LinkUnit[];
    const next = new Set([...loaded, ...[...parents, ...this.usedBy(unit)].map((declaration) => declaration.unit)]);
    return [...next].filter((other) => other !== unit && other.description);
  }

  /** Tells the runtime which classes to load for each file that declares one. */
  addUsedClasses(module: ModuleText): void {
    const pathOf = ({ file }: LinkUnit): string => quote(bytesOfText(importPath(file)));
    const useText = ({ fullName, unit }: Declaration): string => {
      const loader = this.model.classLoaderOf(unit);
      return `[${[quote(fullName), pathOf(unit), ...(loader ? [module.use(loader)] : [])].join(", ")}]`;
    };
    const rows = this.units.flatMap((unit) => {
      const used = this.usedBy(unit);
      return used.length > 0 ? `  [${pathOf(unit)}, ${used.map(useText).join(", ")}],\n` : [];
    });
    if (rows.length > 0) module.run("registerUsedClasses", `[\n${rows.join("")}]`, module.use("runEntry"));
  }

  /** The classes that a file with classes names by their global paths, where just one other file declares them. */
  private usedBy(unit: LinkUnit): Declaration[] {
    if (!unit.description?.record.classes.length) return [];
    const { globalsRead, flows } = unit.description.summary;
    const isDeclared = (name: string): boolean => this.byShortName.has(name);
    return [...new Set([...globalsRead.filter(isDeclared), ...flows.strings.filter(isDeclared)])].flatMap((name) => {
      const named = this.byShortName.get(name)!.filter(({ fullName }) => globalsRead.includes(fullName.split(".")[0]));
      const isOnlyOne = (each: Declaration): boolean =>
        !named.some((other) => other !== each && other.fullName === each.fullName);
      return named.filter((each) => each.unit !== unit && isOnlyOne(each) && !this.mayBeMissed(each));
    });
  }

  /** A program that can tell that a class is missing sees to it itself. */
  private mayBeMissed({ fullName }: Declaration): boolean {
    return isPassed(fullName, this.passed) && this.model.mayTestForNil(shortNameOf(fullName));
  }
}

function shortNameOf(fullName: string): string {
  return fullName.slice(fullName.lastIndexOf(".") + 1);
}
