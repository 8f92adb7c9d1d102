import type { Chunk } from "../ast";
import { nodesOf } from "../node-index";
import type { Source } from "../source";
import { type Bindings, Keywords } from "./keywords";
import { recogniseLava } from "./lava";
import { isLuaClassEvidence, recogniseLuaClass } from "./lua-class";
import type { ClassModel, Dsl } from "./model";

export interface Recognition {
  classes: ClassModel[];
  /** The DSLs that the file needs at run time. */
  dsls: Dsl[];
  /** Undefined when the file has no word of either DSL. */
  keywords?: Keywords;
  /** All it has of lua-class is one `class "A" { … }`, which declares a lava class if `lava.loadClass` runs the file. */
  mayBeLava?: boolean;
}

/** Most files mention none of these, and are spared the walks over their tree. */
const DSL_WORD = /\b(?:lava|loadClass|class|abstract|singleton|interface|mixin|namespace|import|switch|try|Type)\b/;

/** Finds a file's class declarations. A file declares in one DSL: `dsl` names it, or its shape decides. */
export function recogniseClasses(chunk: Chunk, scopes: Bindings, source: Source, dsl?: Dsl | "none"): Recognition {
  if (dsl === "none") return { classes: [], dsls: [] };
  const dsls = new Set<Dsl>(dsl ? [dsl] : []);
  if (!DSL_WORD.test(source.text)) return { classes: [], dsls: [...dsls] };
  const keywords = new Keywords(chunk, scopes);
  for (const loaded of keywords.loaded) dsls.add(loaded);
  let classes: ClassModel[] = dsl === "lua-class" ? [] : recogniseLava(chunk, keywords, dsl === "lava");
  if (classes.length > 0 || (!dsl && keywords.usesLava)) dsls.add("lava");
  if (dsl === "lava") return { classes, dsls: [...dsls], keywords };
  if (classes.length === 0) classes = recogniseLuaClass(chunk, keywords.nameOf);
  const declared = classes.filter((model) => model.dsl === "lua-class");
  const isShown = dsls.has("lua-class") || showsLuaClass(chunk, keywords);
  if (isShown || declared.length > 0) dsls.add("lua-class");
  const mayBeLava =
    !isShown && declared.length === 1 && !declared[0].methods.some(({ name }) => name === "constructor");
  return { classes, dsls: [...dsls], keywords, mayBeLava };
}

function showsLuaClass(chunk: Chunk, keywords: Keywords): boolean {
  return nodesOf(chunk, "CallExpression").some((call) => isLuaClassEvidence(call, keywords.nameOf));
}
