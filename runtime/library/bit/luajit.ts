import type { Results, Value } from "../../core";
import { checkWord, combineWords, rotateLeft } from "./words";

const MOST_DIGITS = 254;

/** LuaJIT's `bit`, whose results are signed. */
export const bitFunctions = {
  $tobit(x: Value): Results {
    return checkWord(x, 1, "tobit", arguments.length);
  },

  $bnot(x: Value): Results {
    return ~checkWord(x, 1, "bnot", arguments.length);
  },

  $band(a: Value, b: Value, ...others: Value[]): Results {
    return combineWords("band", arguments.length, a, b, others);
  },

  $bor(a: Value, b: Value, ...others: Value[]): Results {
    return combineWords("bor", arguments.length, a, b, others);
  },

  $bxor(a: Value, b: Value, ...others: Value[]): Results {
    return combineWords("bxor", arguments.length, a, b, others);
  },

  $lshift(x: Value, bits: Value): Results {
    return checkWord(x, 1, "lshift", arguments.length) << checkWord(bits, 2, "lshift", arguments.length);
  },

  $rshift(x: Value, bits: Value): Results {
    return (checkWord(x, 1, "rshift", arguments.length) >>> checkWord(bits, 2, "rshift", arguments.length)) | 0;
  },

  $arshift(x: Value, bits: Value): Results {
    return checkWord(x, 1, "arshift", arguments.length) >> checkWord(bits, 2, "arshift", arguments.length);
  },

  $rol(x: Value, bits: Value): Results {
    return rotateLeft(checkWord(x, 1, "rol", arguments.length), checkWord(bits, 2, "rol", arguments.length));
  },

  $ror(x: Value, bits: Value): Results {
    return rotateLeft(checkWord(x, 1, "ror", arguments.length), 32 - checkWord(bits, 2, "ror", arguments.length));
  },

  $bswap(x: Value): Results {
    const word = checkWord(x, 1, "bswap", arguments.length);
    return (rotateLeft(word, 8) & 0x00ff00ff) | (rotateLeft(word, 24) & 0xff00ff00);
  },

  $tohex(x: Value, digits: Value): Results {
    const word = checkWord(x, 1, "tohex", arguments.length);
    const wanted = arguments.length < 2 ? 8 : checkWord(digits, 2, "tohex", 2);
    const width = Math.min(Math.abs(wanted), MOST_DIGITS);
    const text = (word >>> 0).toString(16).padStart(width, "0");
    return (wanted < 0 ? text.toUpperCase() : text).slice(text.length - width);
  },
};
