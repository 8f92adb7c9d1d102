// What the model has assumed of JavaScript, in the form in which the border checks it.
import { STYLES } from "../frontend/classes/styles";
import type { Needs } from "../program";
import { wordsOf } from "../program/dsl-use";
import type { Settings } from "../shared/options";
import { standardLibrary } from "../standard/functions";
import type { LinkUnit } from "./inputs";

/** The globals that JavaScript must leave alone. None if it cannot reach the globals, or if nothing was assumed. */
export function guardedGlobals(needs: Needs, { lua, states }: Settings): string[] {
  if (needs.compiler || !(states || needs.possible.some((dsl) => STYLES[dsl].leadsToGlobals))) return [];
  const libraries = standardLibrary(lua);
  const names = new Set(["_G", "_VERSION", ...libraries.keys(), ...libraries.get("")!.keys()]);
  return [...new Set([...names, ...wordsOf(needs.possible)])].filter((name) => name !== "");
}

/** The names of the methods whose callers count on one result from a JavaScript function in their place. */
export function singleResults(needs: Needs, units: LinkUnit[], severalResults: ReadonlySet<string>): string[] {
  const classes = needs.compiler ? [] : units.flatMap(({ summary }) => summary?.classes ?? []);
  const names = new Set(classes.flatMap(({ methods }) => methods.map(({ name }) => name)));
  return [...names].filter((name) => !severalResults.has(name));
}
