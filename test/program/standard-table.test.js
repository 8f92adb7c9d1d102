// The model's table of standard functions must name what the runtime installs, and nothing else.
import { standardLibrary } from "../../src/standard/functions.ts";
import { runLua } from "../support/cli.js";

const LIST_EVERYTHING = `
  for name, value in pairs(_G) do
    if type(value) ~= "table" then print(name)
    elseif name ~= "_G" and name ~= "arg" then for key in pairs(value) do print(name .. "." .. key) end end
  end`;

test.concurrent.each(["5.1", "5.2", "5.3", "5.4", "jit"])("under %s", async (version) => {
  const { stdout } = await runLua(LIST_EVERYTHING, { flags: ["--lua", version] });
  const paths = [...standardLibrary(version).values()].flatMap((entries) =>
    [...entries.values()].map(({ path }) => path),
  );
  expect(paths.sort()).toEqual(stdout.trim().split("\n").sort());
});
