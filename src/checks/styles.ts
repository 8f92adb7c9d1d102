// The checks that are each DSL's own. Classes of plain tables are the program's own code, and have none.
import type { Analysis } from "../frontend/analysis";
import type { Node } from "../frontend/ast";
import type { Keywords } from "../frontend/classes/keywords";
import type { Dsl } from "../frontend/classes/model";
import type { ClassFacts } from "./facts/types";
import type { Finding } from "./finding";
import { lavaChecks } from "./lava";
import { luaClassChecks } from "./lua-class";
import type { Class, ClassHierarchy } from "./program/program";

export interface StyleChecks {
  /** What a file shows by itself. `classes` are the facts of the analysis's classes, which it may add to. */
  read(
    analysis: Analysis,
    keywords: Keywords,
    classes: ClassFacts[],
  ): { findings: Finding[]; possibleNames?: string[]; memberCalls?: Node[] };
  names?(owner: Class, name: string): Iterable<Finding>;
  references(owner: Class, hierarchy: ClassHierarchy): Iterable<Finding>;
  whole?(hierarchy: ClassHierarchy): Iterable<Finding>;
  /** How a declaration names a class, and what it writes for one in another namespace. */
  spelling(target: Class): string | undefined;
  qualified(target: Class): string;
}

export const CHECKS: Record<Dsl, StyleChecks> = { lava: lavaChecks, "lua-class": luaClassChecks };
