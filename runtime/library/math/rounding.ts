// The functions that keep integers and floats apart.
import {
  argumentError,
  checkAny,
  checkDouble,
  checkInteger,
  dialect,
  exactInteger,
  float,
  integer,
  isInteger,
  isNumber,
  gt,
  lt,
  Float,
  toNumber,
  type Results,
  type Value,
} from "../../core";

/** A whole float as an integer, where there are integers and it fits. */
function whole(x: number): Value {
  return dialect.hasIntegers ? (exactInteger(x) ?? x) : x;
}

function areIntegers(a: Value, b: Value): boolean {
  return dialect.hasIntegers && isInteger(a) && isInteger(b);
}

/** Before 5.3 the candidates must be numbers. Since then they are whatever `<` can compare. */
function candidate(value: Value, position: number, name: string, count: number): Value {
  if (!dialect.hasIntegers) return checkDouble(value, position, name, count);
  checkAny(position, name, count);
  return value;
}

/** `outdoes` is `gt` for the largest and `lt` for the smallest. */
function extreme(name: string, outdoes: (a: Value, b: Value) => boolean, ...values: Value[]): Value {
  let best = candidate(values[0], 1, name, values.length);
  for (let i = 1; i < values.length; i++) {
    const next = candidate(values[i], i + 1, name, values.length);
    // LuaJIT keeps the earlier one only when it wins outright.
    if (dialect.version === "jit" ? !outdoes(best, next) : outdoes(next, best)) best = next;
  }
  return best;
}

/** NaN for anything that needs more care than a comparison of doubles. */
function quickDouble(x: Value): number {
  return typeof x === "number" ? x : x instanceof Float ? x.value : NaN;
}

export const roundingFunctions = {
  $floor(x: Value): Results {
    if (typeof x === "number" && x > -(2 ** 52) && x < 2 ** 52) return Math.floor(x);
    if (x instanceof Float) return x.value + 0;
    return typeof x === "bigint" ? x : whole(Math.floor(checkDouble(x, 1, "floor", arguments.length)));
  },

  $ceil(x: Value): Results {
    if (typeof x === "number" && x >= 0 && x < 2 ** 52) return Math.ceil(x);
    return typeof x === "bigint" ? x : whole(Math.ceil(checkDouble(x, 1, "ceil", arguments.length)));
  },

  $abs(x: Value): Results {
    if (typeof x === "number") return Math.abs(x);
    return typeof x === "bigint"
      ? integer(x < 0 ? -x : x)
      : float(Math.abs(checkDouble(x, 1, "abs", arguments.length)));
  },

  $fmod(a: Value, b: Value): Results {
    if (!areIntegers(a, b)) {
      const divisor = checkDouble(b, 2, "fmod", arguments.length);
      return float(checkDouble(a, 1, "fmod", arguments.length) % divisor);
    }
    if (b === 0) argumentError(2, "fmod", "zero");
    return typeof a === "number" && typeof b === "number"
      ? (a % b) + 0
      : integer(BigInt(a as bigint) % BigInt(b as bigint));
  },

  $modf(x: Value): Results {
    if (typeof x === "bigint") return [x, float(0)];
    const number = checkDouble(x, 1, "modf", arguments.length);
    const integral = Math.trunc(number);
    const zero = dialect.hasIntegers || number > 0 || Object.is(number, 0) ? 0 : -0;
    return [whole(integral), float(number === integral ? zero : number - integral)];
  },

  $max(...values: Value[]): Results {
    if (values.length === 2) {
      const difference = quickDouble(values[0]) - quickDouble(values[1]);
      if (difference < 0) return values[1];
      if (difference > 0 || (difference === 0 && dialect.version !== "jit")) return values[0];
    }
    return extreme("max", gt, ...values);
  },

  $min(...values: Value[]): Results {
    if (values.length === 2) {
      const difference = quickDouble(values[0]) - quickDouble(values[1]);
      if (difference > 0) return values[1];
      if (difference < 0 || (difference === 0 && dialect.version !== "jit")) return values[0];
    }
    return extreme("min", lt, ...values);
  },
};

/** Since 5.3. */
export const integerFunctions = {
  $tointeger(x: Value): Results {
    checkAny(1, "tointeger", arguments.length);
    const number = toNumber(x);
    return number === undefined ? undefined : exactInteger(number);
  },

  $type(x: Value): Results {
    checkAny(1, "math.type", arguments.length);
    return isInteger(x) ? "integer" : isNumber(x) ? "float" : undefined;
  },

  $ult(a: Value, b: Value): Results {
    const left = checkInteger(a, 1, "ult", arguments.length);
    const right = checkInteger(b, 2, "ult", arguments.length);
    return left < 0 === right < 0 ? left < right : right < 0;
  },
};
