// The repaired luaparse tree: luaparse's node names and fields, with exact literals and brackets kept.

export type LuaVersion = "5.1" | "5.2" | "5.3" | "5.4" | "jit";

interface Located {
  /** Start and end offsets in the source's bytes. It may be a getter, which a spread does not copy. */
  readonly range: [number, number];
}

export interface Comment extends Located {
  /** The bytes between the comment's delimiters. */
  value: string;
}

export interface Chunk extends Located {
  type: "Chunk";
  body: Statement[];
  comments: Comment[];
  /** Belongs to `node-index.ts`. */
  index?: object;
}

export interface Identifier extends Located {
  type: "Identifier";
  name: string;
  /** Only on a name that a `local` statement declares. */
  attribute?: "const" | "close";
  /** Belongs to `Scopes`: read it with `variableOf`. */
  binding?: object;
}

export interface StringLiteral extends Located {
  type: "StringLiteral";
  /** One byte per character, escapes decoded. */
  value: string;
}

export interface NumericLiteral extends Located {
  type: "NumericLiteral";
  /** A bigint only for an integer that is not a safe JavaScript integer. A hexadecimal one can be negative. */
  value: number | bigint;
  /** Always true in the versions that have no integers. */
  isFloat: boolean;
}

export interface BooleanLiteral extends Located {
  type: "BooleanLiteral";
  value: boolean;
}

export interface NilLiteral extends Located {
  type: "NilLiteral";
}

export interface VarargLiteral extends Located {
  type: "VarargLiteral";
}

/** Brackets around a call or `...`, which cut it to one value. Other brackets leave no node. */
export interface ParenthesizedExpression extends Located {
  type: "ParenthesizedExpression";
  expression: Expression;
}

/** A statement when it has an identifier, otherwise an expression. */
export interface FunctionDeclaration extends Located {
  type: "FunctionDeclaration";
  identifier: Identifier | MemberExpression | null;
  isLocal: boolean;
  parameters: (Identifier | VarargLiteral)[];
  body: Statement[];
}

export type TableField =
  | (Located & { type: "TableKey"; key: Expression; value: Expression })
  | (Located & { type: "TableKeyString"; key: Identifier; value: Expression })
  | (Located & { type: "TableValue"; value: Expression });

export interface TableConstructorExpression extends Located {
  type: "TableConstructorExpression";
  fields: TableField[];
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "//" | "%" | "^";
export type BitwiseOperator = "&" | "|" | "~" | "<<" | ">>";
export type ComparisonOperator = "==" | "~=" | "<" | "<=" | ">" | ">=";

export interface BinaryExpression extends Located {
  type: "BinaryExpression";
  operator: ArithmeticOperator | BitwiseOperator | ComparisonOperator | "..";
  left: Expression;
  right: Expression;
}

export interface LogicalExpression extends Located {
  type: "LogicalExpression";
  operator: "and" | "or";
  left: Expression;
  right: Expression;
}

export interface UnaryExpression extends Located {
  type: "UnaryExpression";
  operator: "not" | "-" | "~" | "#";
  argument: Expression;
}

export interface MemberExpression extends Located {
  type: "MemberExpression";
  indexer: "." | ":";
  base: Expression;
  identifier: Identifier;
}

export interface IndexExpression extends Located {
  type: "IndexExpression";
  base: Expression;
  index: Expression;
}

/** Also stands for `f "text"` and `f { … }`. */
export interface CallExpression extends Located {
  type: "CallExpression";
  base: Expression;
  arguments: Expression[];
}

export type Expression =
  | Identifier
  | StringLiteral
  | NumericLiteral
  | BooleanLiteral
  | NilLiteral
  | VarargLiteral
  | ParenthesizedExpression
  | FunctionDeclaration
  | TableConstructorExpression
  | BinaryExpression
  | LogicalExpression
  | UnaryExpression
  | MemberExpression
  | IndexExpression
  | CallExpression;

export type AssignmentTarget = Identifier | MemberExpression | IndexExpression;

export interface LocalStatement extends Located {
  type: "LocalStatement";
  variables: Identifier[];
  init: Expression[];
}

export interface AssignmentStatement extends Located {
  type: "AssignmentStatement";
  variables: AssignmentTarget[];
  init: Expression[];
}

export interface CallStatement extends Located {
  type: "CallStatement";
  expression: CallExpression;
}

export interface ReturnStatement extends Located {
  type: "ReturnStatement";
  arguments: Expression[];
}

export type Clause =
  | (Located & { type: "IfClause" | "ElseifClause"; condition: Expression; body: Statement[] })
  | (Located & { type: "ElseClause"; body: Statement[] });

export interface IfStatement extends Located {
  type: "IfStatement";
  clauses: Clause[];
}

export interface WhileStatement extends Located {
  type: "WhileStatement";
  condition: Expression;
  body: Statement[];
}

export interface RepeatStatement extends Located {
  type: "RepeatStatement";
  condition: Expression;
  body: Statement[];
}

export interface DoStatement extends Located {
  type: "DoStatement";
  body: Statement[];
}

export interface ForNumericStatement extends Located {
  type: "ForNumericStatement";
  variable: Identifier;
  start: Expression;
  end: Expression;
  step: Expression | null;
  body: Statement[];
}

export interface ForGenericStatement extends Located {
  type: "ForGenericStatement";
  variables: Identifier[];
  iterators: Expression[];
  body: Statement[];
}

export interface BreakStatement extends Located {
  type: "BreakStatement";
}

export interface GotoStatement extends Located {
  type: "GotoStatement";
  label: Identifier;
}

export interface LabelStatement extends Located {
  type: "LabelStatement";
  label: Identifier;
}

export type Statement =
  | LocalStatement
  | AssignmentStatement
  | CallStatement
  | FunctionDeclaration
  | ReturnStatement
  | IfStatement
  | WhileStatement
  | RepeatStatement
  | DoStatement
  | ForNumericStatement
  | ForGenericStatement
  | BreakStatement
  | GotoStatement
  | LabelStatement;

export type Node = Chunk | Statement | Expression | Clause | TableField;
