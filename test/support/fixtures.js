import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./cli.js";

/** The folders under `folder` that have main.lua and expected.txt, as paths from the project's root. */
export function fixturesIn(folder) {
  const path = join(root, folder);
  if (["main.lua", "expected.txt"].every((name) => existsSync(join(path, name)))) return [folder];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap((entry) => fixturesIn(`${folder}/${entry.name}`));
}
