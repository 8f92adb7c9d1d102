// The tree of a large data table takes ten times the memory of its text, so runs of plain data are printed at once.
import type * as JS from "estree";
import { printItems } from "../../javascript/print";
import type * as Lua from "../../frontend/ast";
import { isLiteral } from "../../frontend/walk";
import type * as b from "../../javascript/builders";
import { markNode } from "../../javascript/marks";

const LARGE_TABLE_BYTES = 256 * 1024;
const RUN_BYTES = 8 * 1024;

function sizeOf({ range }: Lua.Node): number {
  return range[1] - range[0];
}

/** No later pass has anything to find in it. */
function isData(node: Lua.Expression): boolean {
  if (node.type === "TableConstructorExpression") return node.fields.every(isDataField);
  if (node.type === "UnaryExpression") return node.operator === "-" && node.argument.type === "NumericLiteral";
  return isLiteral(node);
}

function isDataField(field: Lua.TableField): boolean {
  return isData(field.value) && (field.type !== "TableKey" || isData(field.key));
}

/** The elements or properties that a constructor's fields become. */
export class FieldList<Part extends b.Argument | JS.Property> {
  private readonly parts: Part[] = [];
  private readonly isLarge: boolean;
  private run: Part[] = [];
  private runBytes = 0;

  constructor(table: Lua.TableConstructorExpression) {
    this.isLarge = sizeOf(table) > LARGE_TABLE_BYTES;
  }

  /** Without `field`, the part stays as it is. */
  add(part: Part, field?: Lua.TableField): void {
    if (this.isLarge && field && sizeOf(field) <= LARGE_TABLE_BYTES && isDataField(field)) {
      this.run.push(part);
      if ((this.runBytes += sizeOf(field)) > RUN_BYTES) this.endRun();
    } else {
      this.endRun();
      this.parts.push(part);
    }
  }

  finish(): Part[] {
    this.endRun();
    return this.parts;
  }

  private endRun(): void {
    if (this.run.length === 0) return;
    this.parts.push(markNode({ type: "printed", lines: printItems(this.run) }));
    this.run = [];
    this.runBytes = 0;
  }
}
