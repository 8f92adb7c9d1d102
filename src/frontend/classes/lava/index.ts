import type { Chunk, Node, Statement } from "../../ast";
import { blocksOf } from "../../node-index";
import type { Keywords } from "../keywords";
import { textOf } from "../literals";
import type { ClassModel, MethodModel } from "../model";
import { accessorOf, membersOf, methodOf, touchesContents, wordCalledBy } from "./body";
import { type LavaDeclaration, namespaceOf, readDeclaration, referencesOf } from "./declaration";
import { inlineStatementsOf } from "./inlining";

export interface LavaClassModel extends ClassModel {
  dsl: "lava";
  declaration: LavaDeclaration;
  /** The statements that run straight after the declaration: the rest of its block, and of `do` blocks around it. */
  body: Statement[];
  /** The methods and accessors that can be defined together, where the last of them stands. */
  inline: Statement[];
}

export function isLavaClass(model: ClassModel): model is LavaClassModel {
  return model.dsl === "lava";
}

/** A block's statements, and the `do` statement that it belongs to. */
interface Place {
  block: Statement[];
  index: number;
  outer: Place | undefined;
  isUnconditional: boolean;
}

const BODY_WORDS: ReadonlySet<string | undefined> = new Set(["accessor", "getter", "setter", "shared_block"]);

/** `isForced` takes a declaration that could belong to either DSL as lava's. */
export function recogniseLava(chunk: Chunk, keywords: Keywords, isForced: boolean): LavaClassModel[] {
  let found: [LavaDeclaration, Place][] = [];
  const placesOfDo = new Map<Node, Place>();
  for (const node of blocksOf(chunk)) {
    const block = node.body;
    const outer = node.type === "DoStatement" ? placesOfDo.get(node) : undefined;
    const isUnconditional = node === chunk || (outer?.isUnconditional ?? false);
    for (let index = 0; index < block.length; index++) {
      const statement = block[index];
      if (statement.type === "DoStatement") placesOfDo.set(statement, { block, index, outer, isUnconditional });
      const declaration = statement.type === "CallStatement" && readDeclaration(statement.expression, keywords);
      if (declaration) found.push([declaration, { block, index, outer, isUnconditional }]);
    }
  }
  found.sort(([a], [b]) => a.node.range[0] - b.node.range[0]);
  if (!isForced && !found.some(([declaration, place]) => hasLavaShape(declaration, place, keywords))) return [];
  if (!isForced) found = found.filter(([declaration, place]) => !isLuaClassInMethod(declaration, place, keywords));
  const statements = new Set(found.map(([, { block, index }]) => block[index]));
  return found.map(([declaration, place]) => modelOf(declaration, place, statements, keywords));
}

/** `class "A" { … }` alone is valid in both DSLs, so the rest of the file decides. */
function hasLavaShape(declaration: LavaDeclaration, { block, index, outer }: Place, keywords: Keywords): boolean {
  if (declaration.isQualified || declaration.kind !== "class" || declaration.clauses.length > 0) return true;
  if (keywords.loaded.has("lua-class")) return false;
  const { members } = membersOf(declaration.members);
  if (members.some(({ name }) => name === "constructor")) return false;
  const hasFunctions = members.some(({ value }) => value.type === "FunctionDeclaration");
  const isAlone = block.every(
    (other, i) => i === index || other.type !== "CallStatement" || !readDeclaration(other.expression, keywords),
  );
  if (!isAlone) return false;
  const rest = block.slice(index + 1);
  const methods = rest.flatMap((statement) => methodOf(statement, keywords) ?? []);
  if (rest.some((statement) => BODY_WORDS.has(wordCalledBy(statement, keywords)))) return true;
  if (methods.some(({ name }) => name === "Initialize")) return true;
  if (hasFunctions) return false;
  const isWholeDoBlock = index === 0 && outer !== undefined && outer.index === outer.block.length - 1;
  return isWholeDoBlock || methods.some(takesSelf);
}

/** A project with both DSLs may declare a lua-class class from a lava method. */
function isLuaClassInMethod(declaration: LavaDeclaration, place: Place, keywords: Keywords): boolean {
  const { isQualified, kind, clauses } = declaration;
  if (place.isUnconditional || isQualified || kind !== "class" || clauses.length > 0) return false;
  const hasFunctions = membersOf(declaration.members).members.some(({ value }) => value.type === "FunctionDeclaration");
  return hasFunctions && !place.block.some((statement) => methodOf(statement, keywords));
}

function takesSelf({ function: { parameters } }: MethodModel): boolean {
  return parameters[0]?.type === "Identifier" && parameters[0].name === "self";
}

/** What follows `place` in its block, up to the next declaration. */
function restOf({ block, index }: Place, declarations: Set<Statement>): Statement[] {
  const declares = (statement: Statement): boolean =>
    declarations.has(statement) || (statement.type === "DoStatement" && statement.body.some(declares));
  let end = index + 1;
  while (end < block.length && !declares(block[end])) end++;
  return block.slice(index + 1, end);
}

function modelOf(
  declaration: LavaDeclaration,
  place: Place,
  declarations: Set<Statement>,
  keywords: Keywords,
): LavaClassModel {
  const body: Statement[] = [];
  for (let at: Place | undefined = place; at; at = at.outer) body.push(...restOf(at, declarations));
  const { members, isComplete } = membersOf(declaration.members);
  const isListed = (statement: Statement): boolean =>
    !!(methodOf(statement, keywords) ?? accessorOf(statement, keywords));
  return {
    dsl: "lava",
    kind: declaration.kind,
    name: textOf(declaration.node.arguments[0]),
    namespace: namespaceOf(declaration),
    isFinal: declaration.clauses.some(({ name }) => name === "final"),
    parents: referencesOf(declaration, "extends").slice(-1),
    interfaces: referencesOf(declaration, "implements"),
    mixins: referencesOf(declaration, "mixin"),
    members,
    methods: body.flatMap((statement) => methodOf(statement, keywords) ?? []),
    accessors: body.flatMap((statement) => accessorOf(statement, keywords) ?? []),
    isComplete:
      isComplete &&
      place.isUnconditional &&
      !helpersTouchContents(place, keywords) &&
      body.every((statement) => isListed(statement) || !touchesContents(statement, keywords)),
    isUnconditional: place.isUnconditional,
    node: declaration.node,
    statement: place.block[place.index],
    declaration,
    body,
    inline: inlineStatementsOf(restOf(place, declarations), helpersTouchContents(place, keywords), keywords),
  };
}

/** Whether a local function above the declaration could reach the class's contents when called below it. */
function helpersTouchContents(place: Place | undefined, keywords: Keywords): boolean {
  if (!place) return false;
  const above = place.block.slice(0, place.index);
  return (
    above.some((statement) => isLocal(statement) && touchesContents(statement, keywords)) ||
    helpersTouchContents(place.outer, keywords)
  );
}

function isLocal(statement: Statement): boolean {
  return statement.type === "LocalStatement" || (statement.type === "FunctionDeclaration" && statement.isLocal);
}
