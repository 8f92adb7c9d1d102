// Lua's integer operators on pairs of signed 32-bit numbers, which V8 keeps in registers from one turn of a loop to the next.
import type * as JS from "estree";
import * as b from "../../javascript/builders";
import type { Context } from "../context";

/** A number is a constant. Code has no effect, so it may be evaluated later. */
export type Half = number | JS.Expression;

export interface Word {
  high: Half;
  low: Half;
}

export type Term = [sign: "+" | "-", word: Word];

export function codeOf(half: Half): JS.Expression {
  return typeof half === "number" ? b.number(half) : half;
}

export function constantWord(value: bigint): Word {
  return { high: Number(BigInt.asIntN(32, value >> 32n)), low: Number(BigInt.asIntN(32, value)) };
}

function apply(left: Half, operator: JS.BinaryOperator, right: Half): JS.Expression {
  return b.binary(codeOf(left), operator, codeOf(right));
}

function bitwise(left: Half, operator: "&" | "|" | "^", right: Half): Half {
  if (typeof left === "number" && typeof right !== "number") return bitwise(right, operator, left);
  if (right === 0) return operator === "&" ? 0 : left;
  if (right === -1 && operator !== "^") return operator === "&" ? left : -1;
  return right === -1 ? b.unary("~", codeOf(left)) : apply(left, operator, right);
}

/** By 0 to 31, so the result is a signed 32-bit number either way. */
function shift(half: Half, operator: "<<" | ">>>", count: number): Half {
  return count === 0 || half === 0 ? half : apply(half, operator, count);
}

function unsigned(half: Half): Half {
  return typeof half === "number" ? half >>> 0 : apply(half, ">>>", 0);
}

function total(terms: [Term[0], Half][]): Half {
  const add = (sum: Half, [sign, half]: [Term[0], Half]): Half =>
    half === 0 ? sum : sum === 0 && sign === "+" ? half : apply(sum, sign, half);
  return terms.reduce(add, 0);
}

function product(left: Half, right: Half): Half {
  return left === 0 || right === 0 ? 0 : b.call(b.member(b.id("Math"), "imul"), [codeOf(left), codeOf(right)]);
}

/** Writes straight-line code, without calls: V8 inlines only so many. What is used twice gets a constant. */
export class HalfArithmetic {
  readonly statements: JS.Statement[] = [];

  constructor(private readonly context: Context) {}

  declare(name: string, value: JS.Expression): JS.Identifier {
    const constant = b.id(this.context.names.local(name));
    this.statements.push(b.declare("const", [constant, value]));
    return constant;
  }

  hold(half: Half, name: string): Half {
    return typeof half === "number" || half.type === "Identifier" ? half : this.declare(name, half);
  }

  held({ high, low }: Word, name = "word"): Word {
    return { high: this.hold(high, `${name}High`), low: this.hold(low, `${name}Low`) };
  }

  bitwise(left: Word, operator: "&" | "|" | "^", right: Word): Word {
    return { high: bitwise(left.high, operator, right.high), low: bitwise(left.low, operator, right.low) };
  }

  sum(terms: Term[]): Word {
    const lows = this.hold(total(terms.map(([sign, { low }]) => [sign, unsigned(low)])), "sum");
    const highs = total(terms.map(([sign, { high }]) => [sign, high]));
    const carry = b.call(b.member(b.id("Math"), "floor"), [apply(lows, "/", 2 ** 32)]);
    return { high: apply(highs === 0 ? carry : apply(highs, "+", carry), "|", 0), low: apply(lows, "|", 0) };
  }

  product(left: Word, right: Word): Word {
    const [x, y] = [this.hold(left.low, "factor"), this.hold(right.low, "factor")];
    const carry = this.context.helper("productCarry", [codeOf(x), codeOf(y)]);
    const parts = [product(left.high, y), product(x, right.high), carry];
    return { high: apply(total(parts.map((part) => ["+", part])), "|", 0), low: product(x, y) };
  }

  /** `count` is from 0 to 63. */
  shift(word: Word, operator: "<<" | ">>", count: Half): Word {
    const isLeft = operator === "<<";
    const [along, against] = isLeft ? (["<<", ">>>"] as const) : ([">>>", "<<"] as const);
    // Bits move out of the first half and into the second.
    const [from, into] = isLeft ? [word.low, word.high] : [word.high, word.low];
    const result = (rest: Half, filled: Half): Word =>
      isLeft ? { low: rest, high: filled } : { high: rest, low: filled };
    if (count === 0) return word;
    if (typeof count === "number" && count >= 32) return result(0, shift(from, along, count - 32));
    const source = this.hold(from, "bits");
    if (typeof count === "number") {
      const filled = bitwise(shift(into, along, count), "|", shift(source, against, 32 - count));
      return result(shift(source, along, count), filled);
    }
    // JavaScript takes a count modulo 32.
    const isNear = apply(count, "<", 32);
    const moved = apply(apply(source, along, count), "|", 0);
    const crossing = apply(apply(source, against, 1), against, b.unary("~", count));
    const filled = b.conditional(isNear, apply(apply(into, along, count), "|", crossing), moved);
    return result(b.conditional(isNear, moved, b.number(0)), filled);
  }
}
