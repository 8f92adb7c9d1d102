import {
  argumentError,
  checkIndex,
  dialect,
  fail,
  optionalString,
  type Frame,
  type Table,
  type Value,
} from "../../core";
import { chunkSources, debugName } from "../../modules/chunk-names";
import { calledAs } from "../../modules/traceback";
import { framesOfThread, splitThread } from "./frames";
import { locateFunction } from "./locate";

function sourceFields({ chunk, function: span }: Frame): Table {
  if (!chunk) return { $source: "=[C]", $short_src: "[C]", $linedefined: -1, $lastlinedefined: -1, $what: "C" };
  return {
    $source: chunkSources.get(chunk) ?? `@${chunk.name}`,
    $short_src: debugName(chunk),
    $linedefined: span?.firstLine ?? 0,
    $lastlinedefined: span?.lastLine ?? 0,
    $what: span ? "Lua" : "main",
  };
}

function checkOptions(value: Value, position: number, isOfFunction: boolean): string {
  const options = optionalString(value, position, "getinfo", isOfFunction ? "Slntf" : "Slnt");
  if (options[0] === ">" && dialect.level >= 54) argumentError(position, "getinfo", "invalid option '>'");
  const known = `SlnufL${dialect.level >= 52 ? "t" : ""}${dialect.level >= 54 ? "r" : ""}`;
  const letters = value === undefined ? [] : [...options];
  if (letters.some((letter) => !known.includes(letter))) argumentError(position, "getinfo", "invalid option");
  const missing = letters.find((letter) => (isOfFunction ? "uL" : "uLf").includes(letter));
  if (missing) fail(`option '${missing}' of debug.getinfo is not supported by luaclassc`);
  return options;
}

export function getInfo(args: Value[]): Table | undefined {
  const { thread, rest, first } = splitThread(args);
  const [subject, optionsValue] = rest;
  const isOfFunction = typeof subject === "function";
  const level = isOfFunction ? 0 : checkIndex(subject, first, "getinfo", args.length);
  const frames = isOfFunction ? [{}] : level < 0 ? [] : framesOfThread(thread, level + 2);
  const frame = frames[level];
  if (frame === undefined) return undefined;

  const options = checkOptions(optionsValue, first + 1, isOfFunction);
  const info = options.includes("S") ? sourceFields(isOfFunction ? locateFunction(subject) : frame) : {};
  if (options.includes("l")) info.$currentline = frame.line ?? -1;
  if (options.includes("n")) {
    const callee = calledAs(frames, level);
    info.$name = callee?.name;
    info.$namewhat = callee?.kind ?? "";
  }
  if (options.includes("t") && dialect.level >= 52) info.$istailcall = frame.wasTailCalled ?? false;
  if (options.includes("r")) info.$ftransfer = info.$ntransfer = 0;
  if (options.includes("f")) info.$func = subject;
  return info;
}
