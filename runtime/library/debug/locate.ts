// Where a function was defined: from its description, or else from a search for its text.
import { decodeSites, fail, locatedChunks, type Chunk, type Frame, type LuaFunction } from "../../core";
import { bodyOf } from "../../core/activations";
import { prototypeOf } from "../../core/prototypes";
import { lastLineOf } from "../../modules/function-text";
import { chunkBehind } from "../rebindable";

export interface Place {
  chunk?: Chunk;
  function?: { firstLine: number; lastLine: number };
}

const places = /* @__PURE__ */ new WeakMap<LuaFunction, Frame>();

function placesIn(chunk: Chunk, text: string): Frame[] {
  const whole = chunk.bind.toString();
  const found: Frame[] = [];
  for (let start = whole.indexOf(text); start >= 0; start = whole.indexOf(text, start + 1)) {
    const linesAfter = whole.slice(start).split("\n").length - 1;
    const line = lastLineOf(chunk) - linesAfter;
    found.push({ chunk, function: decodeSites(chunk.sites).functions.find(({ jsStart }) => jsStart === line) });
  }
  return found;
}

function search(subject: LuaFunction): Frame {
  if (chunkBehind.has(subject)) return { chunk: chunkBehind.get(subject) };
  const compiled = bodyOf(subject);
  for (const form of [compiled, compiled.twin]) {
    if (form === undefined) continue;
    const found = [...locatedChunks()].flatMap((chunk) => placesIn(chunk, form.toString()));
    // A function inside a twin is compiled twice.
    const distinct = new Set(found.map((place) => `${place.chunk!.name}:${place.function?.firstLine}`));
    if (distinct.size === 1) return found[0];
    if (distinct.size > 1) fail("debug.getinfo cannot tell this function from another with the same code");
  }
  return subject.name[0] === "$" ? {} : fail("debug.getinfo cannot tell where this function was defined");
}

export function locateFunction(subject: LuaFunction): Place {
  const prototype = prototypeOf(subject);
  if (prototype) return { chunk: prototype.chunk, function: prototype.firstLine > 0 ? prototype : undefined };
  if (!places.has(subject)) places.set(subject, search(subject));
  return places.get(subject)!;
}
