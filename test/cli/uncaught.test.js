import { runLua } from "../support/cli.js";

test.concurrent.each([
  ["5.1", ""],
  ["5.3", "lua: (error object is a nil value)"],
])("under Lua %s, an uncaught error() says %j", async (version, message) => {
  const { code, stdout, stderr } = await runLua('io.write("done") error()', { flags: ["--lua", version] });
  expect([code, stdout, stderr.split("\n")[0]]).toEqual([1, "done", message]);
});
