// One model of a class for both DSLs. Lowering, the declarations and the build checks all read it.
import type { CallExpression, Expression, FunctionDeclaration, Node, Statement } from "../ast";

export type Dsl = "lava" | "lua-class";
export type Library = "middleclass" | "classic" | "30log" | "hump";
export type StyleName = Dsl | Library | "setmetatable";
export type ClassKind = "class" | "abstract" | "singleton" | "interface" | "mixin";

/** A parent, interface or mixin as the declaration names it. */
export interface ClassReference {
  /** The dotted name the DSL looks up, or undefined when it is computed. */
  fullName: string | undefined;
  node: Node;
}

export interface MethodModel {
  /** As written, such as `Initialize`, `__add` or `+`. */
  name: string;
  function: FunctionDeclaration;
  /** The statement or table field that defines it; its doc comment precedes this. */
  node: Node;
}

export interface MemberModel {
  name: string;
  value: Expression;
  node: Node;
}

/** From `accessor`, `getter` and `setter`. */
export interface AccessorModel {
  name: string;
  member: string;
  gets: boolean;
  sets: boolean;
  node: Node;
}

export function accessorNames({ name, gets, sets }: AccessorModel): string[] {
  return [...(sets ? [`Set${name}`] : []), ...(gets ? [`Get${name}`] : [])];
}

export interface ClassModel {
  dsl: Dsl;
  kind: ClassKind;
  /** Undefined when computed. */
  name: string | undefined;
  /** Dotted; empty for a global class and undefined when computed. */
  namespace: string | undefined;
  isFinal: boolean;
  parents: ClassReference[];
  /** The call of `extends`, where that is a function. */
  extension?: CallExpression;
  interfaces: ClassReference[];
  mixins: ClassReference[];
  members: MemberModel[];
  methods: MethodModel[];
  accessors: AccessorModel[];
  /** False when the class may get methods or members that the lists above do not show. */
  isComplete: boolean;
  /** True when running the file to its end always declares it: not inside a function, branch or loop. */
  isUnconditional: boolean;
  /** The keyword's call, such as `class "Player"`. */
  node: Node;
  /** The statement that holds it; its doc comment precedes this. */
  statement: Statement;
}
