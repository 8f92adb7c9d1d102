import { nodesOf } from "../../node-index";
import type { DslStyle } from "../style";
import { isLuaClassEvidence, recogniseLuaClass } from ".";
import { takesSelf } from "./syntax";

export const LUA_CLASS_WORDS = [
  ...["class", "extends", "namespace", "import", "switch", "default", "try", "null"],
  ...["Object", "Type", "Class", "TryCatchFinally"],
];

export const luaClass: DslStyle = {
  name: "lua-class",
  recognise(file) {
    const { chunk, keywords, dsls } = file;
    if (!keywords) return;
    const declared = file.classes.length === 0 ? (file.classes = recogniseLuaClass(chunk, keywords.nameOf)) : [];
    const isShown =
      dsls.has("lua-class") ||
      nodesOf(chunk, "CallExpression").some((call) => isLuaClassEvidence(call, keywords.nameOf));
    if (isShown || declared.length > 0) dsls.add("lua-class");
    // One `class "A" { … }` declares a lava class if `lava.loadClass` runs the file.
    if (!isShown && declared.length === 1 && !declared[0].methods.some(({ name }) => name === "constructor"))
      file.rival = "lava";
  },
  constructorName: "constructor",
  root: "Object",
  hasBlocks: true,
  signs: ["class", "namespace", "import", "switch", "try", "Type"],
  module: "class",
  loader: "requireLuaClass",
  signature: {
    marks: [
      ...[/TryCatchFinally/, /functionclass\(/, /functionextends\(/, /functionswitch\(/, /functiontry\(/],
      ...[/instanceof=function/, /__meta\b/],
    ],
    hash: 0x372ac3dd,
    length: 12046,
  },
  globals: LUA_CLASS_WORDS,
  offers: [],
  loadFunction: "import",
  basePath: "src",
  lowers: (method) => method.node !== method.function && takesSelf(method.name, method.function),
};
