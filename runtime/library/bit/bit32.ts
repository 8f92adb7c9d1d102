import { argumentError, checkIndex, fail, optionalIndex, type Results, type Value } from "../../core";
import { checkWord, combineWords, rotateLeft } from "./words";

const ALL_ONES = 0xffffffff;

function shiftLeft(word: number, bits: number): number {
  return bits <= -32 || bits >= 32 ? 0 : bits < 0 ? word >>> -bits : (word << bits) >>> 0;
}

/** Checks the field whose first bit is the argument at `position`, and gives as many low bits as it is wide. */
function fieldMask(first: number, size: Value, position: number, name: string): number {
  const width = optionalIndex(size, position + 1, name, 1);
  if (first < 0) argumentError(position, name, "field cannot be negative");
  if (width <= 0) argumentError(position + 1, name, "width must be positive");
  if (first + width > 32) fail("trying to access non-existent bits");
  return ALL_ONES >>> (32 - width);
}

export const bit32Functions = {
  $band(a: Value, b: Value, ...others: Value[]): Results {
    return arguments.length === 0 ? ALL_ONES : combineWords("band", arguments.length, a, b, others) >>> 0;
  },

  $btest(a: Value, b: Value, ...others: Value[]): Results {
    return arguments.length === 0 || combineWords("btest", arguments.length, a, b, others) !== 0;
  },

  $bor(a: Value, b: Value, ...others: Value[]): Results {
    return arguments.length === 0 ? 0 : combineWords("bor", arguments.length, a, b, others) >>> 0;
  },

  $bxor(a: Value, b: Value, ...others: Value[]): Results {
    return arguments.length === 0 ? 0 : combineWords("bxor", arguments.length, a, b, others) >>> 0;
  },

  $bnot(x: Value): Results {
    return ~checkWord(x, 1, "bnot", arguments.length) >>> 0;
  },

  $lshift(x: Value, bits: Value): Results {
    return shiftLeft(checkWord(x, 1, "lshift", arguments.length), checkIndex(bits, 2, "lshift", arguments.length));
  },

  $rshift(x: Value, bits: Value): Results {
    return shiftLeft(checkWord(x, 1, "rshift", arguments.length), 0 - checkIndex(bits, 2, "rshift", arguments.length));
  },

  $arshift(x: Value, bits: Value): Results {
    const word = checkWord(x, 1, "arshift", arguments.length);
    const distance = checkIndex(bits, 2, "arshift", arguments.length);
    return distance < 0 ? shiftLeft(word, -distance) : (word >> Math.min(distance, 31)) >>> 0;
  },

  $lrotate(x: Value, bits: Value): Results {
    const distance = checkIndex(bits, 2, "lrotate", arguments.length);
    return rotateLeft(checkWord(x, 1, "lrotate", arguments.length), distance) >>> 0;
  },

  $rrotate(x: Value, bits: Value): Results {
    const distance = checkIndex(bits, 2, "rrotate", arguments.length);
    return rotateLeft(checkWord(x, 1, "rrotate", arguments.length), -distance) >>> 0;
  },

  $extract(x: Value, field: Value, width: Value): Results {
    const word = checkWord(x, 1, "extract", arguments.length);
    const first = checkIndex(field, 2, "extract", arguments.length);
    return ((word >>> first) & fieldMask(first, width, 2, "extract")) >>> 0;
  },

  $replace(x: Value, value: Value, field: Value, width: Value): Results {
    const word = checkWord(x, 1, "replace", arguments.length);
    const bits = checkWord(value, 2, "replace", arguments.length);
    const first = checkIndex(field, 3, "replace", arguments.length);
    const mask = fieldMask(first, width, 3, "replace") << first;
    return ((word & ~mask) | ((bits << first) & mask)) >>> 0;
  },
};
