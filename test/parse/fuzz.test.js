// Compares the parser with real Lua 5.4. FUZZ_RUNS and FUZZ_SEED make a longer or a different run.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { LuaSyntaxError, parseLua } from "../../src/frontend/parse";
import { Source } from "../../src/frontend/source";
import { numeral, program, string } from "./sources.js";

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 1500), seed: Number(process.env.FUZZ_SEED ?? 1) };

/** What real Lua makes of each text: its error, or else the value it returns when `evaluates`. */
function askLua(texts, evaluates) {
  const input = JSON.stringify({ evaluates, texts: texts.map((text) => Buffer.from(text, "latin1").toString("hex")) });
  const output = execFileSync(process.execPath, ["test/parse/oracle.js"], { input, maxBuffer: 2 ** 30 });
  return JSON.parse(output).map((hex) => Buffer.from(hex, "hex").toString("latin1"));
}

function outcome(text, describe, version = "5.4") {
  try {
    return describe(parseLua(new Source("s", text), version));
  } catch (error) {
    if (!(error instanceof LuaSyntaxError)) throw error;
    expect(error.hint ?? "").toEqual(expect.any(String));
    return `s:${error.line}: ${error.message}`;
  }
}

function describeLiteral({ body }) {
  const [{ type, value, isFloat, range }] = body[0].arguments;
  if (body.length > 1 || range[1] !== body[0].range[1] || !type.endsWith("Literal")) return undefined;
  if (type === "StringLiteral") return `string ${value}`;
  return isFloat ? `float ${Buffer.from(Float64Array.of(value).buffer).readBigInt64LE()}` : `integer ${value}`;
}

test("programs are accepted and refused as Lua does, in its words", () => {
  const texts = fc.sample(program, settings);
  const answers = askLua(texts, false);
  // With several faults in one text, or a construct split over lines, Lua can name another fault or line.
  const gist = (answer) => answer.replace(/ \(to close.*?\d\)/, "");
  texts.forEach((text, index) => {
    const [ours, theirs] = [outcome(text, () => "ok"), answers[index]];
    // The scope pass reports this one.
    if (theirs.includes("assign to const")) return;
    expect([text, ours === "ok"]).toEqual([text, theirs === "ok"]);
    if (!/break|goto|::/.test(text)) expect([text, gist(ours)]).toEqual([text, gist(theirs)]);
  });
  expect(answers.filter((answer) => answer === "ok").length).toBeGreaterThan(texts.length / 10);
});

test.each([
  ["numerals", numeral],
  ["strings", string],
])("%s have Lua's values and errors", (_, literal) => {
  const texts = fc.sample(literal, settings).map((text) => `return ${text}`);
  const answers = askLua(texts, true);
  texts.forEach((text, index) => {
    const ours = outcome(text, describeLiteral);
    // Lua's messages are C strings, which end at a zero byte.
    if (ours !== undefined && !/^s:.*\0/s.test(ours)) expect([text, ours]).toEqual([text, answers[index]]);
  });
});

test("any bytes give a tree or a syntax error, in every version", () => {
  const bytes = fc.string({ unit: fc.integer({ min: 0, max: 255 }).map((byte) => String.fromCharCode(byte)) });
  const texts = fc.array(fc.oneof(program, bytes, string), { maxLength: 3 }).map((parts) => parts.join(""));
  const versions = fc.constantFrom("5.1", "5.2", "5.3", "5.4", "jit");
  const isClear = (text, version) => /^(Chunk$|s:\d+: \S)/.test(outcome(text, ({ type }) => type, version));
  fc.assert(fc.property(texts, versions, isClear), { ...settings, numRuns: settings.numRuns / 3 });
});
