import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { node, root, scratch } from "./cli.js";

/** Runs an ES module in a scratch project that has this checkout and the bundlers as its dependencies. */
export async function runAsConsumer(script, files = {}) {
  const cwd = scratch({ ...files, "script.mjs": script });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/luaclassc"), "junction");
  for (const name of ["vite", "esbuild", "rollup"]) {
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name), "junction");
  }
  return { cwd, ...(await node(["script.mjs"], { cwd })) };
}
