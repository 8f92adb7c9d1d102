import { nodesOf } from "../../node-index";
import type { DslStyle, Reading } from "../style";
import { isLavaClass, recogniseLava } from ".";

export const LAVA_KINDS = ["class", "singleton", "abstract", "interface", "mixin"];
const ACCESSOR_WORDS = ["accessor", "getter", "setter"];
export const LAVA_WORDS = [
  ...[...LAVA_KINDS, ...ACCESSOR_WORDS],
  ...["this", "super", "shared", "super_shared", "shared_block", "finally"],
];
export const LAVA_GLOBALS = ["lava", "is_a", "implements", "validClass", "loadClass", "removeClass"];

export const lava: DslStyle = {
  name: "lava",
  recognise(file) {
    if (!file.keywords) return;
    const declared = recogniseLava(file.chunk, file.keywords, file.forced !== undefined);
    // A lava file has one class, so several beside lua-class's library are that DSL's, or the program's own.
    file.classes = declared.length > 1 && !file.forced && file.dsls.has("lua-class") ? [] : declared;
    if (file.classes.length > 0 || usesGlobals(file)) file.dsls.add("lava");
  },
  constructorName: "Initialize",
  factory: "New",
  ownName: "this",
  hasOwnMembers: true,
  signs: ["lava", "loadClass", ...LAVA_KINDS],
  module: "lava",
  loader: "requireLava",
  signature: {
    marks: [/super_shared/, /shared_block/, /classRegistry=/, /instanceRegistry=/, /loadClass=function/, /validClass=/],
    hash: 0x7ab3194b,
    length: 23109,
  },
  globals: [],
  offers: LAVA_GLOBALS,
  leadsToGlobals: true,
  loadFunction: "loadClass",
  classFiles: { loader: "loadLavaClass", words: LAVA_WORDS },
  lowers: ({ node }, model) => isLavaClass(model) && model.inline.some((statement) => statement === node),
};

/** Whether the file reads a field of the global `lava`, or calls a global `loadClass`, that it does not define. */
function usesGlobals({ chunk, keywords }: Reading): boolean {
  const uses = (type: "MemberExpression" | "CallExpression", name: string): boolean =>
    !keywords!.assigns(name) && nodesOf(chunk, type).some(({ base }) => keywords!.globalName(base) === name);
  return uses("MemberExpression", "lava") || uses("CallExpression", "loadClass");
}
