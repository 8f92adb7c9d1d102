import { fileURLToPath } from "node:url";
import { node } from "../support/cli.js";
import { FAULTS } from "./faults.js";
import { generateProgram } from "./programs/index.js";
import { renderFiles } from "./tree.js";

async function quick(...args) {
  const { code, stdout, stderr } = await node([fileURLToPath(new URL("quick.js", import.meta.url)), ...args]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return JSON.parse(stdout);
}

test("a seed decides the program", () => {
  const [first, again, other] = [7, 7, 8].map((seed) => renderFiles(generateProgram(seed)));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test.each(["lua", "lava", "lua-class", "border"])("generated %s programs are valid and agree", async (kind) => {
  expect(await quick("survey", kind)).toEqual({ skipped: 0, disagreements: [] });
});

test.each(FAULTS)("finds and shrinks $title", async ({ title }) => {
  const { files, expected, actual } = await quick("hunt", title);
  expect(actual).not.toBe(expected);
  expect(actual).not.toMatch(/^crashed/);
  expect(Object.values(files).join("").split("\n").length).toBeLessThan(25);
});
