// Reading and writing, which `io` and file handles share.
import {
  all,
  argumentError,
  checkIndex,
  checkString,
  dialect,
  fail,
  isInteger,
  isNumber,
  none,
  toDouble,
  toNumber,
  type LuaFunction,
  type Results,
  type Value,
} from "../../core";
import type { BufferedFile } from "../../host/buffered-file";
import { formatFloat } from "../../numerals";
import { parseNumberWord } from "../base/conversions";
import { failureResults } from "../host-results";
import { closeHandle, type FileHandle } from "./handle";

const MOST_LINE_FORMATS = 250;

function readNumber(file: BufferedFile): Value {
  const text = file.readNumeral(dialect.level < 53);
  return toNumber(text) ?? parseNumberWord(text);
}

function formatLetter(format: Value, position: number, name: string): string {
  if (dialect.level >= 53 || dialect.version === "jit") {
    const text = checkString(format, position, name, position);
    return text[text[0] === "*" ? 1 : 0];
  }
  if (typeof format !== "string" || format[0] !== "*") argumentError(position, name, "invalid option");
  return format[1];
}

function readFormat(file: BufferedFile, format: Value, position: number, name: string): Value {
  if (isNumber(format)) {
    const count = checkIndex(format, position, name, position);
    return count < 0 ? fail("not enough memory") : file.readBytes(count);
  }
  const letter = formatLetter(format, position, name);
  if (letter === "l") return file.readLine(false);
  if (letter === "n") return readNumber(file);
  if (letter === "a") return file.readBytes(Infinity) ?? "";
  if (letter === "L" && dialect.version !== "5.1") return file.readLine(true);
  argumentError(position, name, "invalid format");
}

/** `first` is the position of the first format among the arguments. */
export function readFormats(file: BufferedFile, formats: Value[], first: number, name: string): Results {
  try {
    if (formats.length === 0) return file.readLine(false);
    const values: Value[] = [];
    do values.push(readFormat(file, formats[values.length], first + values.length, name));
    while (values.length < formats.length && values.at(-1) !== undefined);
    return values.length === 1 ? values[0] : values;
  } catch (error) {
    return failureResults(error);
  }
}

/** Unlike `tostring`, this adds no ".0" to a float. */
function textToWrite(value: Value, position: number): string {
  if (isNumber(value) && dialect.hasIntegers && !isInteger(value)) return formatFloat(toDouble(value));
  return checkString(value, position, "write", position);
}

export function writeValues(handle: FileHandle, values: Value[], first: number): Results {
  const file = handle.file!;
  try {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      file.write(typeof value === "string" ? value : textToWrite(value, first + i));
    }
  } catch (error) {
    return failureResults(error);
  }
  return dialect.level >= 52 ? handle : true;
}

export function lineIterator(handle: FileHandle, given: Value[], closesAtEnd: boolean): LuaFunction {
  const formats = dialect.version === "5.1" ? [] : given;
  if (formats.length > MOST_LINE_FORMATS) argumentError(MOST_LINE_FORMATS + 2, "lines", "too many arguments");
  const closedProblem = dialect.version === "jit" ? "attempt to use a closed file" : "file is already closed";
  return {
    $nextLine(): Results {
      const results = readFormats(handle.file ?? fail(closedProblem), formats, 2, "for iterator");
      if (typeof results === "string") return results;
      const [first, problem] = all(results);
      if (first !== undefined) return results;
      if (problem !== undefined) fail(problem as string);
      if (closesAtEnd) closeHandle(handle);
      return none;
    },
  }.$nextLine;
}
