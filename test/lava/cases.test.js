import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buildAndRun, root } from "../support/cli.js";
import { readCases } from "./cases.js";

const folder = join(root, "test", "lava", "cases");

describe.each(readdirSync(folder))("%s", (name) => {
  test.each(readCases(join(folder, name)).map((each) => [each.title, each]))("%s", async (_, { files, prints }) => {
    const placed = Object.entries(files).map(([path, text]) => [path.endsWith(".lua") ? `src/${path}` : path, text]);
    expect(await buildAndRun(Object.fromEntries(placed))).toEqual({ code: 0, stdout: prints, stderr: "" });
  });
});
