// The common nodes of `ast.ts` in a compact form. A build keeps every tree, and stored ranges would be half of each.
import type * as Lua from "../ast";

type Range = [number, number];

/** Each subclass sets its own fields, since a shared constructor or field initialiser would see too many shapes. */
abstract class Located {
  declare protected rangeStart: number;
  declare protected rangeEnd: number;

  get range(): Range {
    return [this.rangeStart, this.rangeEnd];
  }
}

export class Name extends Located implements Lua.Identifier {
  declare type: "Identifier";
  declare name: string;
  declare binding: object | undefined;

  constructor(name: string, range: Range) {
    super();
    this.type = "Identifier";
    this.name = name;
    this.binding = undefined;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

/** A string, a boolean, or a table's positional field. */
export class Valued<Type extends string, Value> extends Located {
  declare type: Type;
  declare value: Value;

  constructor(type: Type, value: Value, range: Range) {
    super();
    this.type = type;
    this.value = value;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

export class Numeral extends Located implements Lua.NumericLiteral {
  declare type: "NumericLiteral";
  declare value: number | bigint;
  declare isFloat: boolean;

  constructor(value: number | bigint, isFloat: boolean, range: Range) {
    super();
    this.type = "NumericLiteral";
    this.value = value;
    this.isFloat = isFloat;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

export class Member extends Located implements Lua.MemberExpression {
  declare type: "MemberExpression";
  declare base: Lua.Expression;
  declare indexer: "." | ":";
  declare identifier: Lua.Identifier;

  constructor(base: Lua.Expression, indexer: "." | ":", identifier: Lua.Identifier, range: Range) {
    super();
    this.type = "MemberExpression";
    this.base = base;
    this.indexer = indexer;
    this.identifier = identifier;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

export class Index extends Located implements Lua.IndexExpression {
  declare type: "IndexExpression";
  declare base: Lua.Expression;
  declare index: Lua.Expression;

  constructor(base: Lua.Expression, index: Lua.Expression, range: Range) {
    super();
    this.type = "IndexExpression";
    this.base = base;
    this.index = index;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

export class Call extends Located implements Lua.CallExpression {
  declare type: "CallExpression";
  declare base: Lua.Expression;
  declare arguments: Lua.Expression[];

  constructor(base: Lua.Expression, args: Lua.Expression[], range: Range) {
    super();
    this.type = "CallExpression";
    this.base = base;
    this.arguments = args;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

export class Operation<Type extends string, Operator> extends Located {
  declare type: Type;
  declare operator: Operator;
  declare left: Lua.Expression;
  declare right: Lua.Expression;

  constructor(type: Type, operator: Operator, left: Lua.Expression, right: Lua.Expression, range: Range) {
    super();
    this.type = type;
    this.operator = operator;
    this.left = left;
    this.right = right;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

export class Assignment<Type extends string, Target> extends Located {
  declare type: Type;
  declare variables: Target[];
  declare init: Lua.Expression[];

  constructor(type: Type, variables: Target[], init: Lua.Expression[], range: Range) {
    super();
    this.type = type;
    this.variables = variables;
    this.init = init;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

export class Constructor extends Located implements Lua.TableConstructorExpression {
  declare type: "TableConstructorExpression";
  declare fields: Lua.TableField[];

  constructor(fields: Lua.TableField[], range: Range) {
    super();
    this.type = "TableConstructorExpression";
    this.fields = fields;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}

export class Entry<Type extends string, Key> extends Located {
  declare type: Type;
  declare key: Key;
  declare value: Lua.Expression;

  constructor(type: Type, key: Key, value: Lua.Expression, range: Range) {
    super();
    this.type = type;
    this.key = key;
    this.value = value;
    this.rangeStart = range[0];
    this.rangeEnd = range[1];
  }
}
