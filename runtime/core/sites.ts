// Reads the table that `src/emit/sites.ts` writes.
import { dialect } from "./dialect";

/** A place in a compiled chunk that calls or can raise. */
export interface Site {
  /** Position in the JavaScript, both from 1. Lines count from where the chunk starts. */
  jsLine: number;
  jsColumn: number;
  line: number;
  isCall: boolean;
  isTailCall: boolean;
  /** What the source calls each operand. A call's first is its callee. */
  operands: (Variable | undefined)[];
}

export interface Variable {
  kind: string;
  name: string;
}

/** A Lua function, as the lines of JavaScript it occupies. */
export interface FunctionSpan {
  jsStart: number;
  jsEnd: number;
  firstLine: number;
  lastLine: number;
}

export interface SiteTable {
  sites: Site[];
  /** Inner functions come before the ones around them. */
  functions: FunctionSpan[];
}

const KINDS: Record<string, string> = {
  g: "global",
  l: "local",
  u: "upvalue",
  f: "field",
  m: "method",
  c: "constant",
  i: "for iterator",
};

function variableOf(operand: string): Variable | undefined {
  return operand ? { kind: KINDS[operand[0]], name: unescape(operand.slice(1)) } : undefined;
}

export function describeVariable(variable: Variable | undefined): string | undefined {
  if (dialect.level < 52 && variable?.kind === "constant") return undefined;
  if (dialect.level < 54 && variable?.kind === "for iterator") return undefined;
  return variable && `${variable.kind} '${variable.name}'`;
}

/** The line on which the chunk's function ends. */
export function lastLineIn(encoded: string): number {
  return parseInt(encoded, 36);
}

/** How long the text of the chunk's function was when the table was made. NaN for no table. */
export function textLengthOf(encoded: string): number {
  return parseInt(encoded.slice(encoded.indexOf(",") + 1), 36);
}

export function decodeSites(encoded: string): SiteTable {
  const [, functionList, siteList, ...details] = encoded.split("|");
  const records = (text: string): number[][] =>
    text === "" ? [] : text.split(" ").map((record) => record.split(",").map((digits) => parseInt(digits || "0", 36)));
  const operandLists = details.map((detail) => detail.slice(1).split(",").map(variableOf));
  let jsLine = 0;
  let line = 0;
  const sites = records(siteList).map(([jsLines, jsColumn, lines, detail]) => {
    const kind = details[detail][0];
    return {
      jsLine: (jsLine += jsLines),
      jsColumn,
      line: (line += lines),
      isCall: kind !== "o",
      isTailCall: kind === "t",
      operands: operandLists[detail],
    };
  });
  const functions = records(functionList).map(([jsStart, jsLines, firstLine, lines]) => ({
    jsStart,
    jsEnd: jsStart + jsLines,
    firstLine,
    lastLine: firstLine + lines,
  }));
  return { sites, functions };
}

/** The last site at or before a position, or else the first on its line: Firefox places an access before its name. */
export function siteAt({ sites }: SiteTable, jsLine: number, jsColumn: number): Site | undefined {
  let low = 0;
  let high = sites.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    const site = sites[middle];
    if (site.jsLine < jsLine || (site.jsLine === jsLine && site.jsColumn <= jsColumn)) low = middle;
    else high = middle;
  }
  return sites[low]?.jsLine < jsLine && sites[low + 1]?.jsLine === jsLine ? sites[low + 1] : sites[low];
}
