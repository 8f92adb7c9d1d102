import { fileURLToPath } from "node:url";
import { node } from "../support/cli.js";
import { generateFlowProgram } from "./flows/index.js";
import { generateProgram } from "./programs/index.js";
import { renderFiles } from "./tree.js";

test.each([generateProgram, generateFlowProgram])("a seed decides the program of %p", (generate) => {
  const [first, again, other] = [7, 7, 8].map((seed) => renderFiles(generate(seed)));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test("the first programs of each kind are valid and agree", async () => {
  const result = await node([fileURLToPath(new URL("quick.js", import.meta.url))], { timeout: 240_000 });
  expect(result).toEqual({ code: 0, stdout: "", stderr: "" });
}, 250_000);
