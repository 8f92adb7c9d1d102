import { fileURLToPath } from "node:url";
import { node } from "../support/cli.js";
import { FAULTS } from "./faults.js";
import { generateFlowProgram } from "./flows/index.js";
import { generateProgram } from "./programs/index.js";
import { renderFiles } from "./tree.js";

test.each([generateProgram, generateFlowProgram])("a seed decides the program of %p", (generate) => {
  const [first, again, other] = [7, 7, 8].map((seed) => renderFiles(generate(seed)));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

describe("the quick run", () => {
  let findings;

  beforeAll(async () => {
    const { code, stdout, stderr } = await node([fileURLToPath(new URL("quick.js", import.meta.url))]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    findings = JSON.parse(stdout);
  }, 180_000);

  test("generates programs that are valid and agree", () => {
    expect(findings.faulty).toEqual([]);
  });

  test.each(FAULTS)("finds $title", ({ title }) => {
    const { expected, actual } = findings.found[title];
    expect(actual).not.toBe(expected);
    expect(actual).not.toMatch(/^(crashed|refused)/);
  });

  test.each(FAULTS.filter(({ isShrunk }) => isShrunk))("shrinks the program that shows $title", ({ title }) => {
    expect(Object.values(findings.found[title].files).join("").split("\n").length).toBeLessThan(15);
  });
});
