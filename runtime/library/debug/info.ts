import {
  argumentError,
  checkIndex,
  dialect,
  fail,
  globals,
  optionalString,
  qualify,
  type Frame,
  type LuaFunction,
  type Table,
  type Value,
} from "../../core";
import { functionOfLast } from "../../core/activations";
import { prototypeOf, prototypesIn, type Prototype } from "../../core/prototypes";
import { chunkSources, debugName } from "../../modules/chunk-names";
import { calledAs } from "../../modules/traceback";
import { framesOfThread, splitThread } from "./frames";
import { locateFunction, type Place } from "./locate";

type Shape = Pick<Prototype, "parameters" | "isVararg" | "upvalues">;

const LIBRARY_SHAPE: Shape = { parameters: [], isVararg: true, upvalues: [] };

function sourceFields({ chunk, function: span }: Place): Table {
  if (!chunk) return { $source: "=[C]", $short_src: "[C]", $linedefined: -1, $lastlinedefined: -1, $what: "C" };
  return {
    $source: chunkSources.get(chunk) ?? `@${chunk.name}`,
    $short_src: debugName(chunk),
    $linedefined: span?.firstLine ?? 0,
    $lastlinedefined: span?.lastLine ?? 0,
    $what: span ? "Lua" : "main",
  };
}

function lostLevel(options: string): Table {
  const source = { $source: "=(tail call)", $short_src: "(tail call)", $linedefined: -1, $lastlinedefined: -1 };
  return {
    ...(options.includes("S") && { ...source, $what: "tail" }),
    ...(options.includes("l") && { $currentline: -1 }),
    ...(options.includes("n") && { $name: "", $namewhat: "" }),
    ...(options.includes("u") && { $nups: 0 }),
  };
}

function checkOptions(value: Value, position: number): string {
  const options = optionalString(value, position, "getinfo", "Slntuf");
  if (options[0] === ">" && dialect.level >= 54) argumentError(position, "getinfo", "invalid option '>'");
  const known = `SlnufL${dialect.level >= 52 ? "t" : ""}${dialect.level >= 54 ? "r" : ""}`;
  const letters = value === undefined ? [] : [...options];
  if (letters.some((letter) => !known.includes(letter))) argumentError(position, "getinfo", "invalid option");
  if (letters.includes("L")) fail("option 'L' of debug.getinfo is not supported by luaclassc");
  return value === undefined && dialect.level >= 54 ? `${options}r` : options;
}

/** Most callers never read the field, so only reading it is an error. `pairs` leaves it out. */
function markUnknown(info: Table, field: string): void {
  const key = `$${field}`;
  Object.defineProperty(info, key, {
    configurable: true,
    get: () => fail(`debug.getinfo cannot tell the '${field}' of this function`),
    set: (value) => Object.defineProperty(info, key, { value, writable: true, enumerable: true }),
  });
}

function addShape(info: Table, shape: Shape | undefined): void {
  const fields = { nups: shape?.upvalues.length, nparams: shape?.parameters.length, isvararg: shape?.isVararg };
  for (const [field, value] of Object.entries(fields).slice(0, dialect.version === "5.1" ? 1 : undefined)) {
    if (value === undefined) markUnknown(info, field);
    else info[`$${field}`] = value;
  }
}

/** Undefined if several functions that differ have the frame's lines. */
function shapeOfFrame({ chunk, function: span }: Place): Shape | undefined {
  if (!chunk) return LIBRARY_SHAPE;
  const candidates = (prototypesIn.get(chunk) ?? []).filter(
    ({ firstLine, lastLine }) => firstLine === (span?.firstLine ?? 0) && lastLine === (span?.lastLine ?? 0),
  );
  const counts = candidates.map((each) => [each.parameters.length, each.isVararg, each.upvalues.length].join());
  return new Set(counts).size === 1 ? candidates[0] : undefined;
}

function libraryFunction({ name }: Frame): LuaFunction | undefined {
  const path = name === undefined ? [] : qualify(name).split(".");
  const found = path.reduce<Value>((owner, key) => (owner as Table | undefined)?.[`$${key}`], globals);
  return typeof found === "function" && found.name === `$${name}` ? found : undefined;
}

export function getInfo(args: Value[]): Table | undefined {
  const { thread, rest, first } = splitThread(args);
  const [subject, optionsValue] = rest;
  const isOfFunction = typeof subject === "function";
  const level = isOfFunction ? 0 : checkIndex(subject, first, "getinfo", args.length);
  const frames = isOfFunction ? [{}] : level < 0 ? [] : framesOfThread(thread, level + 2);
  const frame: Frame | undefined = frames[level];
  if (frame === undefined) return undefined;

  const options = checkOptions(optionsValue, first + 1);
  if (frame.isLost) return lostLevel(options);
  const place = (): Place => (isOfFunction ? locateFunction(subject) : frame);
  const info = options.includes("S") ? sourceFields(place()) : {};
  if (options.includes("l")) info.$currentline = frame.line ?? -1;
  if (options.includes("n")) {
    const callee = calledAs(frames, level);
    info.$name = callee?.name;
    info.$namewhat = callee?.kind ?? "";
  }
  if (options.includes("t") && dialect.level >= 52) info.$istailcall = frame.wasTailCalled ?? false;
  if (options.includes("r")) info.$ftransfer = info.$ntransfer = 0;
  if (!/[fu]/.test(options)) return info;

  const running = (): LuaFunction | undefined => (thread ? undefined : functionOfLast(frames.slice(0, level + 1)));
  const func = isOfFunction ? subject : frame.chunk ? running() : libraryFunction(frame);
  if (options.includes("u")) addShape(info, (func && prototypeOf(func)) ?? shapeOfFrame(place()));
  if (options.includes("f") && func) info.$func = func;
  else if (options.includes("f")) markUnknown(info, "func");
  return info;
}
