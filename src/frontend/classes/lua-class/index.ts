// Finds lua-class declarations and describes them in the shared class model.
import type { CallExpression, Chunk, Expression, FunctionDeclaration, Node, Statement } from "../../ast";
import { nodesOf } from "../../node-index";
import { forEachChild, walk } from "../../walk";
import type { ClassModel, ClassReference } from "../model";
import {
  type DeclarationSyntax,
  type GlobalNameOf,
  callOf,
  dottedName,
  fieldName,
  literalArgument,
  matchBlock,
  matchDeclaration,
  matchKeyword,
} from "./syntax";

export type { GlobalNameOf } from "./syntax";

/** Whether a node has a shape that only lua-class gives a meaning. `class "A" {}` alone is lava's too. */
export function isLuaClassEvidence(node: Node, nameOf: GlobalNameOf): boolean {
  if (node.type !== "CallExpression") return false;
  if (["extends", "import", "try"].includes(nameOf(node.base) ?? "")) return true;
  if (["Type.setBasePath", "Type.find", "Type.delete"].includes(dottedName(node.base, nameOf) ?? "")) return true;
  return matchBlock(node, "switch", nameOf) !== undefined || matchBlock(node, "namespace", nameOf) !== undefined;
}

interface Place {
  namespace: string | undefined;
  isUnconditional: boolean;
  statement: Statement;
}

/** The classes that a file declares, in source order. */
export function recogniseLuaClass(chunk: Chunk, nameOf: GlobalNameOf): ClassModel[] {
  const keywordStarts = nodesOf(chunk, "CallExpression")
    .filter((call) => matchKeyword(call, "class", nameOf) && mayNameClass(call))
    .map(({ range }) => range[0]);
  if (keywordStarts.length === 0) return [];
  const classes: ClassModel[] = [];
  const heads = new Set<Node>();

  function visitItems(items: readonly Node[], placeOf: (item: Node) => Place): void {
    items.forEach((item, index) => {
      const place = placeOf(item);
      const declaration = matchDeclaration(item, items[index + 1], nameOf);
      if (declaration) {
        heads.add(declaration.head);
        classes.push(describe(declaration, place, nameOf));
      } else if (item.type === "FunctionDeclaration" && place.isUnconditional) {
        addLateMethod(item, classes, nameOf);
      }
      visit(item, place);
    });
  }

  function visitBlock(body: readonly Statement[], isUnconditional: boolean): void {
    const firstJump = isUnconditional ? body.find(mayLeave) : undefined;
    const end = firstJump ? firstJump.range[0] : Infinity;
    visitItems(body, (item) => ({
      namespace: "",
      isUnconditional: isUnconditional && item.range[0] <= end,
      statement: item as Statement,
    }));
  }

  function visit(root: Node, place: Place): void {
    walk(root, (node) => {
      // A `do` block may add methods to a class that is declared outside it.
      if (node.type !== "DoStatement" && !coversAny(node, keywordStarts)) return false;
      if ("body" in node) {
        const body = new Set<Node>(node.body);
        forEachChild(node, (child) => body.has(child) || visit(child, place));
        visitBlock(node.body, place.isUnconditional && node.type === "DoStatement");
        return false;
      }
      const space = matchBlock(node, "namespace", nameOf);
      if (space?.block.type === "TableConstructorExpression") {
        const isUnconditional = place.isUnconditional && callOf(place.statement) === node;
        const inner = { ...place, namespace: literalArgument(space.head), isUnconditional };
        visitItems(space.block.fields, () => inner);
        return false;
      }
      // As in `local finish = class "A"`: the sources do not show what becomes of it.
      const head = matchKeyword(node, "class", nameOf);
      if (head && !heads.has(head)) {
        const declaration = { head, extension: undefined, completion: undefined };
        classes.push({ ...describe(declaration, place, nameOf), isComplete: false, isUnconditional: false });
      }
      return true;
    });
  }

  visitBlock(chunk.body, true);
  return classes;
}

/** `class { … }`, `class()` and `class("B", A)` are calls of another library, however that became the global. */
function mayNameClass({ arguments: given }: CallExpression): boolean {
  return (
    given.length === 1 && given[0].type !== "TableConstructorExpression" && given[0].type !== "FunctionDeclaration"
  );
}

/** `offsets` are in rising order. */
function coversAny({ range }: Node, offsets: number[]): boolean {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle] < range[0]) low = middle + 1;
    else high = middle;
  }
  return low < offsets.length && offsets[low] < range[1];
}

/** Whether a statement can skip those after it. */
function mayLeave(statement: Statement): boolean {
  let leaves = false;
  walk(statement, (node) => {
    leaves ||= node.type === "ReturnStatement" || node.type === "GotoStatement";
    return node.type !== "FunctionDeclaration" && node.type !== "CallStatement";
  });
  return leaves;
}

function describe({ head, extension, completion }: DeclarationSyntax, place: Place, nameOf: GlobalNameOf): ClassModel {
  const body = completion?.arguments[0];
  const model: ClassModel = {
    dsl: "lua-class",
    kind: "class",
    name: literalArgument(head),
    isFinal: false,
    parents: extension?.arguments.map((parent) => reference(parent, nameOf)) ?? [],
    extension,
    interfaces: [],
    mixins: [],
    members: [],
    methods: [],
    accessors: [],
    isComplete: body === undefined || body.type === "TableConstructorExpression",
    node: head,
    ...place,
  };
  if (body?.type !== "TableConstructorExpression") return model;
  for (const node of body.fields) {
    const name = fieldName(node);
    if (name === undefined) model.isComplete = false;
    else if (node.value.type === "FunctionDeclaration") model.methods.push({ name, function: node.value, node });
    else model.members.push({ name, value: node.value, node });
  }
  return model;
}

function reference(node: Expression, nameOf: GlobalNameOf): ClassReference {
  return { fullName: node.type === "StringLiteral" ? node.value : dottedName(node, nameOf), node };
}

/** `function A:greet() … end` after the declaration of `A`. */
function addLateMethod(node: FunctionDeclaration, classes: readonly ClassModel[], nameOf: GlobalNameOf): void {
  if (node.identifier?.type !== "MemberExpression") return;
  const owner = dottedName(node.identifier.base, nameOf);
  if (owner === undefined) return;
  const model = classes.findLast(({ namespace, name }) => owner === (namespace ? `${namespace}.${name}` : name));
  if (!model) return;
  const { name } = node.identifier.identifier;
  model.members = model.members.filter((member) => member.name !== name);
  model.methods = [...model.methods.filter((method) => method.name !== name), { name, function: node, node }];
}
