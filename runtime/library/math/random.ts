// Each version's own generator and scaling, so that a seeded program prints the same numbers.
import {
  argumentError,
  checkDouble,
  checkInteger,
  dialect,
  exactInteger,
  fail,
  float,
  integer,
  addIntegers,
  none,
  subtractIntegers,
  type Integer,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { checkInt, lowWord } from "../bit/words";
import { GlibcRandom } from "./glibc-random";
import { Tausworthe } from "./tausworthe";
import { Xoshiro } from "./xoshiro";

const RAND_MAX = 0x7fffffff;

function lowerBound(value: Value, count: number): Integer {
  if (count > 2) fail("wrong number of arguments");
  return count === 1 ? 1 : checkInteger(value, 1, "random", count);
}

function anySeed(): number {
  return Math.floor(Math.random() * 2 ** 48);
}

function xoshiroFunctions(): Table {
  const generator = new Xoshiro();
  generator.seed(BigInt(anySeed()), BigInt(anySeed()));
  return {
    $random(first: Value, second: Value): Results {
      const count = arguments.length;
      generator.advance();
      if (count === 0) return float(generator.fraction());
      const low = lowerBound(first, count);
      const high = checkInteger(count === 1 ? first : second, count, "random", count);
      if (typeof low === "number" && typeof high === "number" && low <= high && high - low < 2 ** 53) {
        return low + generator.upTo(high - low);
      }
      if (count === 1 && high === 0) return integer(generator.bits());
      if (low > high) argumentError(1, "random", "interval is empty");
      return integer(BigInt(low) + generator.upToLarge(BigInt(high) - BigInt(low)));
    },

    $randomseed(first: Value, second: Value): Results {
      const seeds =
        arguments.length === 0
          ? [anySeed(), anySeed()]
          : [checkInteger(first, 1, "randomseed", 1), checkInteger(second ?? 0, 2, "randomseed", 2)];
      generator.seed(BigInt(seeds[0]), BigInt(seeds[1]));
      return seeds;
    },
  };
}

function scaleToIntegers(fraction: number, first: Value, second: Value, count: number): Integer {
  const low = lowerBound(first, count);
  const high = checkInteger(count === 1 ? first : second, count, "random", count);
  if (low > high) argumentError(1, "random", "interval is empty");
  const span = subtractIntegers(high, low);
  if (span < 0) argumentError(1, "random", "interval too large");
  return addIntegers(low, exactInteger(Math.floor(fraction * (Number(span) + 1)))!);
}

/** 5.1 cuts the bounds to C's `int`, 5.2 takes them as they are, and LuaJIT does not check them at all. */
function scaleToFloats(fraction: number, first: Value, second: Value, count: number): number {
  const { version } = dialect;
  if (count > 2 && version !== "jit") fail("wrong number of arguments");
  const low = count === 1 ? 1 : floatBound(first, 1);
  const high = count === 1 ? floatBound(first, 1) : floatBound(second, 2);
  if (!(low <= high) && version !== "jit") argumentError(count, "random", "interval is empty");
  const size = high - low + 1;
  return Math.floor(fraction * (version === "5.1" ? size | 0 : size)) + low;
}

function floatBound(value: Value, position: number): number {
  return (dialect.version === "5.1" ? checkInt : checkDouble)(value, position, "random", position);
}

function olderFunctions(draw: () => number, seed: (seed: number) => void): Table {
  const scale = dialect.hasIntegers ? scaleToIntegers : scaleToFloats;
  return {
    $random(first: Value, second: Value): Results {
      return arguments.length === 0 ? float(draw()) : scale(draw(), first, second, arguments.length);
    },

    $randomseed(value: Value): Results {
      seed(checkDouble(value, 1, "randomseed", arguments.length));
      return none;
    },
  };
}

function tauswortheFunctions(): Table {
  const generator = new Tausworthe();
  return olderFunctions(
    () => generator.next(),
    (seed) => generator.seed(seed),
  );
}

function glibcFunctions(): Table {
  const generator = new GlibcRandom();
  return olderFunctions(
    dialect.hasIntegers ? () => generator.next() / (RAND_MAX + 1) : () => (generator.next() % RAND_MAX) / RAND_MAX,
    (seed) => {
      generator.seed(dialect.level === 52 ? lowWord(seed) : seed);
      if (dialect.level > 51) generator.next();
    },
  );
}

export function randomFunctions(): Table {
  return dialect.level === 54
    ? xoshiroFunctions()
    : dialect.version === "jit"
      ? tauswortheFunctions()
      : glibcFunctions();
}
