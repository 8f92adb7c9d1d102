// What the hierarchy needs of one file's classes. It holds no tree.
import type { Analysis } from "../../frontend/analysis";
import type { Expression } from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import type { ClassKind, ClassModel, ClassReference, Dsl, StyleName } from "../../frontend/classes/model";
import { nodesOf } from "../../frontend/node-index";
import { pathOf } from "../../frontend/spelling";

export const KEYWORDS = new Set<string | undefined>(["class", "abstract", "singleton", "interface", "mixin"]);

/** A parent, interface or mixin. */
export interface Link {
  /** Dotted; undefined when computed. */
  name: string | undefined;
  /** The class itself, where a value rather than a name has led to it. */
  target?: object;
}

export interface ClassOutline<Base extends Link = Link> {
  dsl: StyleName;
  kind: ClassKind;
  /** These two are undefined when computed. */
  name: string | undefined;
  namespace: string | undefined;
  isComplete: boolean;
  isUnconditional: boolean;
  /** Whether the keyword is a global, which another file may have defined for its own ends. */
  usesGlobalKeyword: boolean;
  parents: Base[];
  interfaces: Base[];
  mixins: Base[];
}

export function outlineOf<Base extends Link>(
  model: ClassModel,
  keywords: Keywords | undefined,
  link: (reference: ClassReference) => Base,
): ClassOutline<Base> & { dsl: Dsl } {
  const { dsl, kind, name, namespace, isComplete, isUnconditional, node } = model;
  return {
    dsl,
    kind,
    name,
    namespace,
    isComplete,
    isUnconditional,
    usesGlobalKeyword: node.type === "CallExpression" && keywords?.originOf(node.base)?.kind === "global",
    parents: model.parents.map(link),
    interfaces: model.interfaces.map(link),
    mixins: model.mixins.map(link),
  };
}

/** Dotted, or a description when the name is computed. */
export function fullNameOf({ namespace, name = "(computed)" }: Pick<ClassOutline, "name" | "namespace">): string {
  return namespace ? `${namespace}.${name}` : name;
}

/** Whether the file makes one of the DSLs' keywords a global of its own. */
export function definesKeyword({ chunk, scopes, keywords }: Analysis): boolean {
  if (!keywords) return false;
  const defines = (target: Expression | null, value: Expression | undefined): boolean =>
    target !== null &&
    !(target.type === "Identifier" && scopes.variableOf(target)) &&
    KEYWORDS.has(pathOf(target, scopes)) &&
    !(value && keywords.originOf(value));
  return nodesOf(chunk, "AssignmentStatement", "FunctionDeclaration").some((node) =>
    node.type === "FunctionDeclaration"
      ? defines(node.identifier, node)
      : node.variables.some((target, position) => defines(target, node.init[position])),
  );
}
