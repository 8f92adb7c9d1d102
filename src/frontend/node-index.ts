// Many passes want a few types of node from a whole file. One walk serves them all.
import type { Chunk, Node } from "./ast";
import { walk } from "./walk";

export type NodeOf<Type extends Node["type"]> = Node & { type: Type };

class NodeIndex {
  readonly nodes: Node[] = [];
  /** A number for each node's type, so that a search does not touch the nodes that it passes over. */
  private readonly codes: Uint8Array;
  private readonly codeOfType = new Map<string, number>();

  constructor(chunk: Chunk) {
    const { nodes, codeOfType } = this;
    walk(chunk, (node) => void nodes.push(node));
    this.codes = new Uint8Array(nodes.length);
    for (let i = 0; i < nodes.length; i++) {
      const { type } = nodes[i];
      let code = codeOfType.get(type);
      if (code === undefined) codeOfType.set(type, (code = codeOfType.size));
      this.codes[i] = code;
    }
  }

  select(types: readonly string[]): Node[] {
    const { nodes, codes } = this;
    const isWanted = new Uint8Array(this.codeOfType.size);
    for (const type of types) {
      const code = this.codeOfType.get(type);
      if (code !== undefined) isWanted[code] = 1;
    }
    const found: Node[] = [];
    for (let i = 0; i < codes.length; i++) if (isWanted[codes[i]] === 1) found.push(nodes[i]);
    return found;
  }
}

function indexOf(chunk: Chunk): NodeIndex {
  return (chunk.index ??= new NodeIndex(chunk)) as NodeIndex;
}

/** The file's nodes of these types, in the order in which `walk` visits them. */
export function nodesOf<Type extends Node["type"]>(chunk: Chunk, ...types: Type[]): NodeOf<Type>[] {
  return indexOf(chunk).select(types) as NodeOf<Type>[];
}

/** The file's nodes that have a `body`. */
export function blocksOf(chunk: Chunk): Extract<Node, { body: unknown }>[] {
  return nodesOf(
    chunk,
    "Chunk",
    "FunctionDeclaration",
    "DoStatement",
    "IfClause",
    "ElseifClause",
    "ElseClause",
    "WhileStatement",
    "RepeatStatement",
    "ForNumericStatement",
    "ForGenericStatement",
  );
}
