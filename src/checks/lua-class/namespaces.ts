// What a lua-class file's `namespace` blocks show without any other file.
import type { Chunk, Node } from "../../frontend/ast";
import type { Keywords } from "../../frontend/classes/keywords";
import { type BlockSyntax, fieldName, literalArgument, matchBlock } from "../../frontend/classes/lua-class/syntax";
import { walk } from "../../frontend/walk";
import { type Finding, spanOf } from "../finding";

export function isValidName(name: string): boolean {
  return /^[a-z][a-z\d]*$/i.test(name);
}

export function nameAdvice(name: string): string {
  const joined = name.replace(/[^a-z\d.]+([a-z]?)/gi, (_, letter: string) => letter.toUpperCase());
  const rule = "a name is a letter followed by letters and digits";
  return joined.split(".").every(isValidName) && joined !== name ? `${rule}, as in \`${joined}\`` : rule;
}

export function namespaceBlocks(root: Chunk | Node, keywords: Keywords, entersFunctions = true): BlockSyntax[] {
  const blocks: BlockSyntax[] = [];
  walk(root, (node) => {
    const block = matchBlock(node, "namespace", keywords.nameOf);
    if (block) blocks.push(block);
    return entersFunctions || (!block && node.type !== "FunctionDeclaration");
  });
  return blocks;
}

/** The names that a block puts in its namespace besides classes. */
export function fieldsOf({ block }: BlockSyntax): string[] {
  return block.type === "TableConstructorExpression" ? block.fields.flatMap((field) => fieldName(field) ?? []) : [];
}

export function* namespaceFindings({ head, block }: BlockSyntax, keywords: Keywords): Generator<Finding> {
  const name = literalArgument(head);
  if (name?.split(".").some((part) => part !== "" && !isValidName(part))) {
    yield {
      code: "invalid-name",
      ...spanOf(head),
      message: `\`${name}\` is not a valid namespace name`,
      help: nameAdvice(name),
    };
  }
  for (const inner of namespaceBlocks(block, keywords, false)) {
    yield {
      code: "nested-namespace",
      ...spanOf(inner.head),
      message: "a namespace cannot be declared inside another",
      related: [{ ...spanOf(head), message: "the outer one starts here" }],
      help: `declare it outside, as \`namespace "${name ?? "outer"}.${literalArgument(inner.head) ?? "inner"}"\``,
    };
  }
}
