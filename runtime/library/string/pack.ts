import {
  argumentError,
  checkDouble,
  checkInteger,
  checkString,
  dialect,
  fail,
  float,
  fromHalves,
  integer,
  optionalIndex,
  substring,
  type Integer,
  type Results,
  type Value,
} from "../../core";
import { MAX_STRING_SIZE } from "./bytes";
import { CompileCache } from "./cache";
import { compilePackFormat, type Option } from "./pack-syntax";

const formats = /* @__PURE__ */ new CompileCache(compilePackFormat);
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(16));
/** How many values each size below eight bytes can hold. */
const RANGES = [1, 0x100, 0x10000, 0x1000000, 0x100000000, 0x10000000000, 0x1000000000000, 0x100000000000000];

/** Raises the option's error, if it stands for one. */
function paddingBefore(option: Option, offset: number, name: string): number {
  if (option.kind === "problem") fail(option.message);
  if (option.kind === "badFormat") argumentError(1, name, option.message);
  return -offset & (option.alignment - 1);
}

/** The scratch area always holds a value with its least significant byte first. */
function scratchText({ size, isLittleEndian }: Option): string {
  let text = "";
  for (let i = 0; i < size; i++) text += String.fromCharCode(scratch.getUint8(isLittleEndian ? i : size - 1 - i));
  return text;
}

function loadScratch(data: string, offset: number, { size, isLittleEndian }: Option): void {
  for (let i = 0; i < size; i++) scratch.setUint8(isLittleEndian ? i : size - 1 - i, data.charCodeAt(offset + i));
}

function packInteger(n: Integer, option: Option): string {
  if (typeof n === "bigint") scratch.setBigInt64(0, n, true);
  else {
    scratch.setInt32(0, n, true);
    scratch.setInt32(4, Math.floor(n / 2 ** 32), true);
  }
  if (option.size > 8) scratch.setBigInt64(8, n < 0 && option.kind === "signed" ? -1n : 0n);
  return scratchText(option);
}

function wordAt(data: string, offset: number, isLittleEndian: boolean): number {
  let word = 0;
  for (let i = 0; i < 4; i++) word = (word << 8) | data.charCodeAt(offset + (isLittleEndian ? 3 - i : i));
  return word;
}

function unpackInteger(data: string, offset: number, option: Option): Integer {
  const { size, isLittleEndian } = option;
  if (size === 8) {
    const [first, second] = [wordAt(data, offset, isLittleEndian), wordAt(data, offset + 4, isLittleEndian)];
    return isLittleEndian ? fromHalves(second, first) : fromHalves(first, second);
  }
  if (size === 4) {
    const word = wordAt(data, offset, isLittleEndian);
    return option.kind === "signed" ? word : word >>> 0;
  }
  loadScratch(data, offset, option);
  const extension = option.kind === "signed" && scratch.getInt8(Math.min(size, 8) - 1) < 0 ? 255 : 0;
  for (let i = size; i < 8; i++) scratch.setUint8(i, extension);
  for (let i = 8; i < size; i++) {
    if (scratch.getUint8(i) !== extension) fail(`${size}-byte integer does not fit into Lua Integer`);
  }
  const n = scratch.getInt32(4, true) * 2 ** 32 + scratch.getUint32(0, true);
  return Number.isSafeInteger(n) ? n : integer(scratch.getBigInt64(0, true));
}

/** Lua reports a missing argument as nil here, so `position` stands in for the count. */
function packValue(value: Value, position: number, option: Option): string {
  const { kind, size } = option;
  if (kind === "float") {
    const x = checkDouble(value, position, "pack", position);
    if (size === 4) scratch.setFloat32(0, x, true);
    else scratch.setFloat64(0, x, true);
    return scratchText(option);
  }
  if (kind === "signed" || kind === "unsigned") {
    const n = checkInteger(value, position, "pack", position);
    const least = size < 8 && kind === "signed" ? -RANGES[size] / 2 : 0;
    if (size < 8 && (n < least || n >= least + RANGES[size])) {
      argumentError(position, "pack", kind === "signed" ? "integer overflow" : "unsigned overflow");
    }
    return packInteger(n, option);
  }
  const text = checkString(value, position, "pack", position);
  if (kind === "fixed") {
    return text.length <= size
      ? text.padEnd(size, "\0")
      : argumentError(position, "pack", "string longer than given size");
  }
  if (kind === "terminated")
    return text.includes("\0") ? argumentError(position, "pack", "string contains zeros") : text + "\0";
  if (size < 8 && text.length >= RANGES[size])
    argumentError(position, "pack", "string length does not fit in given size");
  return packInteger(text.length, option) + text;
}

/** Adds the option's value to `values`, and gives the offset after it. */
function unpackValue(values: Value[], data: string, offset: number, option: Option): number {
  const { kind, size } = option;
  const end = offset + size;
  if (kind === "signed" || kind === "unsigned") values.push(unpackInteger(data, offset, option));
  else if (kind === "fixed") values.push(substring(data, offset, end));
  else if (kind === "float") {
    loadScratch(data, offset, option);
    values.push(float(size === 4 ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true)));
  } else if (kind === "counted") {
    const length = Number(unpackInteger(data, offset, option));
    if (length < 0 || end + length > data.length) argumentError(2, "unpack", "data string too short");
    values.push(substring(data, end, end + length));
    return end + length;
  } else if (kind === "terminated") {
    const zero = data.indexOf("\0", offset);
    if (zero < 0 && dialect.level === 54) argumentError(2, "unpack", "unfinished string for format 'z'");
    const stop = zero < 0 ? data.length : zero;
    values.push(substring(data, offset, stop));
    return stop + 1;
  }
  return end;
}

export const packFunctions = {
  $pack(format: Value, ...values: Value[]): Results {
    let result = "";
    let used = 0;
    for (const option of formats.get(checkString(format, 1, "pack", arguments.length))) {
      const padding = paddingBefore(option, result.length, "pack") + (option.kind === "padding" ? option.size : 0);
      if (padding > 0) result += "\0".repeat(padding);
      if (option.kind !== "padding") result += packValue(values[used], used++ + 2, option);
    }
    return result;
  },

  $packsize(format: Value): Results {
    let size = 0;
    for (const option of formats.get(checkString(format, 1, "packsize", arguments.length))) {
      size += paddingBefore(option, size, "packsize") + option.size;
      if (option.kind === "counted" || option.kind === "terminated")
        argumentError(1, "packsize", "variable-length format");
      if (size > MAX_STRING_SIZE) argumentError(1, "packsize", "format result too large");
    }
    return size;
  },

  $unpack(format: Value, subject: Value, init: Value): Results {
    const options = formats.get(checkString(format, 1, "unpack", arguments.length));
    const data = checkString(subject, 2, "unpack", arguments.length);
    const position = optionalIndex(init, 3, "unpack", 1);
    let offset = position < 0 ? data.length + position : position - 1;
    if (offset < 0 && dialect.level === 54) offset = 0;
    if (offset < 0 || offset > data.length) argumentError(3, "unpack", "initial position out of string");
    const values: Value[] = [];
    for (const option of options) {
      offset += paddingBefore(option, offset, "unpack");
      if (offset + option.size > data.length) argumentError(2, "unpack", "data string too short");
      offset = unpackValue(values, data, offset, option);
    }
    values.push(offset + 1);
    return values.length === 1 ? values[0] : values;
  },
};
