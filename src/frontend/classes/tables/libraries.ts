// The class libraries. The project's copy always runs as it is, so these only say how to read it and its calls.
import type * as Lua from "../../ast";
import { nodesOf } from "../../node-index";
import type { Library } from "../model";
import type { Reading, Style } from "../style";
import type { ClassCall } from "./calls";
import { fieldIn } from "./syntax";

interface Grammar extends Omit<Style, "recognise"> {
  name: Library;
  /** The fields that its source assigns or defines, and that a file which only uses it would not. */
  marks: string[];
  /** Whether a call is written as its own are. */
  fits(call: ClassCall): boolean;
  /** The parent and then the mixins that a call of the library itself names, if that declares a class. */
  basesIn?(call: ClassCall): Lua.Expression[];
}

function library({ marks, fits, basesIn, ...traits }: Grammar): Style {
  const recognise = (file: Reading): void => {
    if (spellsAll(file, marks)) file.library ??= traits.name;
    file.tables.claimCalls(traits.name, fits, (call) => (call.method ? [call.subject] : (basesIn?.(call) ?? [])));
  };
  return { ...traits, declaresByCall: basesIn !== undefined, recognise };
}

function spellsAll({ chunk, source: { text } }: Reading, marks: string[]): boolean {
  if (!["__call", "__index", ...marks].every((name) => text.includes(name))) return false;
  const names = new Set(
    nodesOf(chunk, "MemberExpression", "TableKeyString").map((node) =>
      node.type === "MemberExpression" ? node.identifier.name : node.key.name,
    ),
  );
  return marks.every((name) => names.has(name));
}

export const LIBRARIES: Style[] = [
  library({
    name: "middleclass",
    marks: ["__instanceDict", "__declaredMethods", "subclass", "allocate"],
    constructorName: "initialize",
    keepsFieldsApart: true,
    extendsBy: "subclass",
    mixesBy: "include",
    fits: ({ method, given, body }) => (method ? method === "subclass" : given !== undefined && !body),
    basesIn: ({ args }) => args.slice(1, 2),
  }),
  library({
    name: "30log",
    marks: ["__subclasses", "extend", "super", "mixins"],
    constructorName: "init",
    extendsBy: "extend",
    mixesBy: "with",
    fits: ({ method, given }) => (method ?? "extend") === "extend" && given !== undefined,
    basesIn: () => [],
  }),
  library({
    name: "hump",
    marks: ["init", "include", "clone", "__includes"],
    constructorName: "init",
    mixesBy: "include",
    fits: ({ method, body }) => !method && body !== undefined,
    basesIn({ body }) {
      const included = fieldIn(body, "__includes");
      if (included?.type === "TableConstructorExpression") return included.fields.map(({ value }) => value);
      return included ? [included] : [];
    },
  }),
  library({
    name: "classic",
    marks: ["extend", "implement", "is", "super"],
    constructorName: "new",
    extendsBy: "extend",
    mixesBy: "implement",
    fits: ({ method }) => method === "extend",
  }),
];
