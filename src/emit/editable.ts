// For hot reload: each method first asks whether it has been edited, and if so evaluates its new body where it stands.
// The method stays the same function, with the same upvalues, so every class, mixin and table that holds it follows.
import type * as JS from "estree";
import type { LoweredFile } from "../lowering";
import * as b from "../javascript/builders";
import { isFunction, visit } from "../javascript/tree";
import { print } from "../javascript/print";

export interface EditableFile {
  /** The code with its methods' bodies left out. While it stays the same, so does what each key means. */
  outline: string;
  /** By key, each body as an expression for `eval`. It needs `bindings` around it. */
  bodies: Record<string, string>;
  bindings: string;
}

type Method = JS.Function & { body: JS.BlockStatement };

function methodsIn(root: JS.Node): Method[] {
  const methods: Method[] = [];
  visit(root, (node) => {
    const takesSelf = isFunction(node) && (node.params[0] as JS.Identifier | undefined)?.name === "self";
    const method = node.type === "MethodDefinition" && node.kind === "method" ? node.value : takesSelf && node;
    return !(method && method.body.type === "BlockStatement" && methods.push(method as Method));
  });
  return methods;
}

function textOf(node: JS.Node): string {
  return print(node).lines.join("\n");
}

/** A generator cannot be an arrow function, so it is a method whose `super` leads to the real one. */
function expressionFor({ body, generator }: Method): string {
  const text = textOf(body);
  if (!generator) return `(() => ${text})()`;
  let usesSuper = false;
  visit(body, ({ type }) => void (usesSuper ||= type === "Super"));
  const parent = usesSuper ? "__proto__: runtime.readingFrom((key) => super[key]), " : "";
  return `({ ${parent}*body() ${text} }).body.call(this)`;
}

function outlineOf({ bind }: LoweredFile, fileName: string): string {
  const copy = structuredClone(bind);
  for (const method of methodsIn(copy)) method.body = b.block([]);
  // Whether a method ends in a tail call shows in its name, but in the general form each is called in the same way.
  visit(copy, (node) => {
    if (node.type !== "MethodDefinition") return;
    const key = node.key.type === "Identifier" ? node.key.name : String((node.key as JS.Literal).value);
    node.key = b.id(key.replace(/\$tail$/, "$$all"));
  });
  // A method that grows moves the positions below it.
  const [first, ...rest] = textOf(copy).split(`${b.quote(fileName).slice(0, -1)}:`);
  return [first, ...rest.map((text) => text.replace(/^\d+/, ""))].join(":");
}

/** Changes the file's methods. `id` tells the file from all others on a page. */
export function makeEditable(lowered: LoweredFile, fileName: string, id: string): Omit<EditableFile, "bindings"> {
  const outline = outlineOf(lowered, fileName);
  const bodies: EditableFile["bodies"] = {};
  for (const [position, method] of methodsIn(lowered.bind).entries()) {
    const key = `${id}#${position}`;
    bodies[key] = expressionFor(method);
    const edit = (): JS.Expression => b.call(b.id(lowered.names.helper("editOf")), [b.string(key)]);
    const result = b.call(b.id("eval"), [edit()]);
    method.body = b.block([
      b.when(edit(), b.returns(method.generator ? b.delegate(result) : result)),
      ...method.body.body,
    ]);
  }
  return { outline, bodies };
}
