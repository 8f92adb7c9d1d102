import { builtIn, compiledFilesIn, findFile, registerFiles } from "../../runtime/modules/files.ts";

const filesNamed = (...names) => Object.fromEntries(names.map((name) => [name, builtIn(() => name)]));
const bytes = (text) => Buffer.from(text).toString("latin1");

beforeAll(() => {
  registerFiles(
    filesNamed("Player.lua", "player.lua", "ui/Menu.lua", "ui/deep/Item.lua", bytes("Écu.lua")),
    "game/src",
  );
  registerFiles(filesNamed("json.lua", "Player.lua"), "vendor");
});

test.each([
  ["Player.lua", "Player.lua"],
  ["player.lua", "player.lua"],
  ["./game/src/Player.lua", "Player.lua"],
  ["ui\\Menu.lua", "ui/Menu.lua"],
  ["ui//deep/../Menu.lua", "ui/Menu.lua"],
  ["GAME/Src/UI/menu.lua", "ui/Menu.lua"],
  ["../src/Player.lua", "Player.lua"],
  [bytes("écu.lua"), bytes("Écu.lua")],
  ["json.lua", "json.lua"],
  ["vendor/json.lua", "json.lua"],
  ["../../vendor/json.lua", "json.lua"],
  ["/Player.lua", undefined],
  ["Menu.lua", undefined],
  ["constructor", undefined],
])("%s finds %s", (path, name) => {
  expect(findFile(path)?.name).toBe(name);
});

test("the source folder comes before a library folder", () => {
  expect(findFile("Player.lua")).toBe(findFile("game/src/Player.lua"));
  expect(findFile("Player.lua")).not.toBe(findFile("vendor/Player.lua"));
});

test("a folder lists only the files directly in it", () => {
  expect(compiledFilesIn("game/src/ui")).toEqual(["Menu.lua"]);
  expect(compiledFilesIn("UI/Deep/")).toEqual(["Item.lua"]);
  expect(compiledFilesIn("u")).toBeUndefined();
});
