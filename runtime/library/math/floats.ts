import { checkDouble, dialect, float, floatPower, type Results, type Value } from "../../core";
import { checkInt } from "../bit/words";

/** `[fraction, exponent]` with the fraction's size in [0.5, 1). */
function splitExponent(x: number): [number, number] {
  if (x === 0 || !Number.isFinite(x)) return [x, 0];
  const exponent = Math.floor(Math.log2(Math.abs(x))) + 1;
  const fraction = x * 2 ** -(exponent >> 1) * 2 ** ((exponent >> 1) - exponent);
  // The logarithm of a number just under a power of two rounds up.
  return Math.abs(fraction) < 0.5 ? [fraction * 2, exponent - 1] : [fraction, exponent];
}

/** Only the last step may round, even when the result is subnormal. */
function scale(x: number, power: number): number {
  const [fraction, own] = splitExponent(x);
  const exponent = Math.max(-1100, Math.min(own + power, 1100));
  return fraction * 2 ** (exponent >> 1) * 2 ** (exponent - (exponent >> 1));
}

function logarithm(x: number, base: number): number {
  if (dialect.version === "jit") return Math.log2(x) * (1 / Math.log2(base));
  if (base === 2 && dialect.level >= 53) return Math.log2(x);
  return base === 10 ? Math.log10(x) : Math.log(x) / Math.log(base);
}

export const floatFunctions = {
  $sqrt(x: Value): Results {
    return float(Math.sqrt(checkDouble(x, 1, "sqrt", arguments.length)));
  },

  $sin(x: Value): Results {
    return float(Math.sin(checkDouble(x, 1, "sin", arguments.length)));
  },

  $cos(x: Value): Results {
    return float(Math.cos(checkDouble(x, 1, "cos", arguments.length)));
  },

  $tan(x: Value): Results {
    return float(Math.tan(checkDouble(x, 1, "tan", arguments.length)));
  },

  $asin(x: Value): Results {
    return float(Math.asin(checkDouble(x, 1, "asin", arguments.length)));
  },

  $acos(x: Value): Results {
    return float(Math.acos(checkDouble(x, 1, "acos", arguments.length)));
  },

  $sinh(x: Value): Results {
    return float(Math.sinh(checkDouble(x, 1, "sinh", arguments.length)));
  },

  $cosh(x: Value): Results {
    return float(Math.cosh(checkDouble(x, 1, "cosh", arguments.length)));
  },

  $tanh(x: Value): Results {
    return float(Math.tanh(checkDouble(x, 1, "tanh", arguments.length)));
  },

  $log10(x: Value): Results {
    return float(Math.log10(checkDouble(x, 1, "log10", arguments.length)));
  },

  $deg(x: Value): Results {
    const angle = checkDouble(x, 1, "deg", arguments.length);
    return float(dialect.hasIntegers || dialect.version === "jit" ? angle * (180 / Math.PI) : angle / (Math.PI / 180));
  },

  $rad(x: Value): Results {
    return float(checkDouble(x, 1, "rad", arguments.length) * (Math.PI / 180));
  },

  $exp(x: Value): Results {
    return float(Math.exp(checkDouble(x, 1, "exp", arguments.length)));
  },

  $log(x: Value, base: Value): Results {
    const number = checkDouble(x, 1, "log", arguments.length);
    const isNatural = base === undefined || dialect.version === "5.1";
    return float(isNatural ? Math.log(number) : logarithm(number, checkDouble(base, 2, "log", 2)));
  },

  $atan(y: Value, x: Value): Results {
    const rise = checkDouble(y, 1, "atan", arguments.length);
    return float(
      x === undefined || dialect.level < 53 ? Math.atan(rise) : Math.atan2(rise, checkDouble(x, 2, "atan", 2)),
    );
  },

  $atan2(y: Value, x: Value): Results {
    const rise = checkDouble(y, 1, "atan2", arguments.length);
    return float(Math.atan2(rise, checkDouble(dialect.level >= 53 ? (x ?? 1) : x, 2, "atan2", arguments.length)));
  },

  $pow(x: Value, y: Value): Results {
    return float(floatPower(checkDouble(x, 1, "pow", arguments.length), checkDouble(y, 2, "pow", arguments.length)));
  },

  $frexp(x: Value): Results {
    const [fraction, exponent] = splitExponent(checkDouble(x, 1, "frexp", arguments.length));
    return [float(fraction), exponent];
  },

  $ldexp(x: Value, power: Value): Results {
    const number = checkDouble(x, 1, "ldexp", arguments.length);
    const exponent = (dialect.version === "jit" ? checkDouble : checkInt)(power, 2, "ldexp", arguments.length);
    return float(scale(number, Math.trunc(exponent)));
  },
};
