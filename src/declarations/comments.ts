// Finds the comments that document a node.
import type { Comment, Node } from "../frontend/ast";
import type { Source } from "../frontend/source";
import { parseAnnotations, type Annotations } from "./annotations";
import { textOf } from "./text";

const NOTHING = parseAnnotations([]);

/** Comments on consecutive lines, with no code before them. */
interface CommentBlock {
  comments: Comment[];
  annotations?: Annotations;
}

export class Documentation {
  private readonly blocksByNextLine = new Map<number, CommentBlock>();
  private readonly trailingByLine = new Map<number, Comment>();
  /** A function is asked about several times in a row. */
  private last: { node: Node; annotations: Annotations } | undefined;

  constructor(
    private readonly source: Source,
    comments: readonly Comment[],
  ) {
    for (const comment of comments) {
      const line = source.lineAt(comment.range[0]);
      if (/\S/.test(source.text.slice(source.lineStart(line), comment.range[0]))) {
        this.trailingByLine.set(line, comment);
        continue;
      }
      const block = this.blocksByNextLine.get(line) ?? { comments: [] };
      block.comments.push(comment);
      this.blocksByNextLine.delete(line);
      this.blocksByNextLine.set(source.lineAt(comment.range[1] - 1) + 1, block);
    }
  }

  /** For one of the variables that a statement assigns. */
  ofVariable(node: Node, position = 0): Annotations {
    const annotations = this.of(node);
    return position === 0 ? annotations : { ...annotations, type: annotations.laterTypes[position - 1] };
  }

  /** The block just above `node`, if the node starts its line, or else the comment that follows a one-line node. */
  of(node: Node): Annotations {
    if (this.blocksByNextLine.size + this.trailingByLine.size === 0) return NOTHING;
    if (this.last?.node !== node) this.last = { node, annotations: this.find(node) };
    return this.last.annotations;
  }

  private find(node: Node): Annotations {
    const { source } = this;
    const [start, end] = node.range;
    const line = source.lineAt(start);
    const block = this.blocksByNextLine.get(line);
    const lineStart = source.lineStart(line);
    if (block && start - lineStart < 200 && /^\s*(do\s+|[{,]\s*)?$/.test(source.text.slice(lineStart, start))) {
      return annotationsOf(block);
    }
    const trailing = this.trailingByLine.get(line);
    const gap = trailing && trailing.range[0] >= end && trailing.range[0] - end < 200;
    const isOwn = gap && /^[\s,;]*$/.test(source.text.slice(end, trailing.range[0]));
    return isOwn ? annotationsOf({ comments: [trailing] }) : NOTHING;
  }

  /** Every block that declares a type. */
  declaringTypes(): Annotations[] {
    const declares = ({ value }: Comment): boolean => /@(class|alias|enum)/.test(value);
    return [...this.blocksByNextLine.values()].filter(({ comments }) => comments.some(declares)).map(annotationsOf);
  }
}

function annotationsOf(block: CommentBlock): Annotations {
  block.annotations ??= parseAnnotations(
    block.comments.flatMap(({ value }) =>
      textOf(value)
        .split(/\r\n?|\n/)
        .map((line) => line.replace(/^-(?!-)|^\t+/, "")),
    ),
  );
  return block.annotations;
}
