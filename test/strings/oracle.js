// Calls one library function both here and in real Lua 5.4, and describes the two outcomes in the same words.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { all, errorValue, isInteger, isNumber, protection, toDouble } from "../../runtime/core";

const DESCRIBE_IN_LUA = `
  local function hex(bytes) return (bytes:gsub(".", function(c) return ("%02x"):format(c:byte()) end)) end
  local function show(value)
    if math.type(value) == "float" then return value ~= value and "nan" or "float " .. hex((">d"):pack(value)) end
    return type(value) == "string" and "string " .. hex(value) or tostring(value)
  end
  function describe(ok, ...)
    if not ok then return "error " .. hex((...):gsub(" to '[%w.]+' %(", " (")) end
    local shown = {}
    for i = 1, select("#", ...) do shown[i] = show((select(i, ...))) end
    return table.concat(shown, ", ")
  end`;

const hex = (bytes) => Buffer.from(bytes, "latin1").toString("hex");

function floatBits(value) {
  const bits = Buffer.alloc(8);
  bits.writeDoubleBE(toDouble(value));
  return bits;
}

function show(value) {
  if (typeof value === "string") return `string ${hex(value)}`;
  if (!isNumber(value) || isInteger(value)) return String(value ?? "nil");
  return Number.isNaN(value) ? "nan" : `float ${floatBits(value).toString("hex")}`;
}

function literal(value) {
  if (typeof value === "string") return `"${hex(value).replace(/../g, "\\x$&")}"`;
  if (isInteger(value)) return `0x${BigInt.asUintN(64, BigInt(value)).toString(16)}`;
  return isNumber(value) ? `((">d"):unpack(${literal(floatBits(value).toString("latin1"))}))` : String(value ?? "nil");
}

function describeHere(action) {
  protection.handler = null;
  try {
    return all(action()).map(show).join(", ");
  } catch (thrown) {
    return `error ${hex(errorValue(thrown).replace(/ to '[\w.]+' \(/, " ("))}`;
  } finally {
    protection.handler = undefined;
  }
}

const readable = (outcome) =>
  outcome.replace(/(?<=string |error )[\da-f]*/g, (bytes) =>
    JSON.stringify(Buffer.from(bytes, "hex").toString("latin1")),
  );

/** Checks that `ours` agrees with the Lua expression `theirs` on generated argument lists. */
export function expectAgreement(theirs, ours, argumentLists) {
  const { FUZZ_SEED = 1, FUZZ_RUNS = 2000 } = process.env;
  const cases = fc.sample(argumentLists, { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS) });
  const calls = cases.map((values) => `describe(pcall(${["f", ...values.map(literal)].join(", ")}))`);
  const input = `${DESCRIBE_IN_LUA} local f = ${theirs} return table.concat({${calls.join(",\n")}}, "\\n")`;
  const script = fileURLToPath(new URL("real-lua.js", import.meta.url));
  const expected = execFileSync(process.execPath, [script], { input, encoding: "utf8", maxBuffer: Infinity }).split(
    "\n",
  );
  expect(expected).toHaveLength(cases.length);
  const disagreements = cases
    .map((values, i) => ({ values, real: readable(expected[i]), ours: readable(describeHere(() => ours(...values))) }))
    .filter((outcomes) => outcomes.real !== outcomes.ours);
  expect(disagreements.slice(0, 3)).toEqual([]);
}

/** Strings of up to `maxLength` of the given pieces. */
export function joined(pieces, maxLength) {
  return fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(""));
}
