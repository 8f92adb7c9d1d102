import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { benchPath, luaclassc } from "./engines.js";
import { measure } from "./measure.js";

/**
 * Copies a program's folder into the scratch folder and builds it with default options. A program is
 * `{ name, entry, args, folder?, files?, folders?, prelude? }`: `files` maps further names to `{ path, edit? }`,
 * `folders` maps names to paths, and `prelude` is Lua to put before the entry's own code.
 * Gives the folder that interpreters run in, the job that runs our output, and the build's `failure`, if any.
 */
export function prepare(program, scratch) {
  const { name, entry, args, folder = benchPath("programs"), files = {}, folders = {}, prelude } = program;
  const root = mkdtempSync(join(scratch, `${name}-`));
  const cwd = join(root, "src");
  const write = (file, path, edit = (text) => text) =>
    writeFileSync(join(cwd, file), edit(readFileSync(path, "latin1")), "latin1");

  for (const [to, from] of Object.entries({ ".": folder, ...folders }))
    cpSync(from, join(cwd, to), { recursive: true, dereference: true });
  for (const [file, { path, edit }] of Object.entries(files)) write(file, path, edit);
  if (prelude) write(entry, join(folder, entry), (text) => `${prelude} ${text}`);

  const outDir = join(root, "dist");
  const { failure } = measure({ command: luaclassc("build", entry, "-o", outDir, "--quiet"), cwd });
  const script = join(outDir, entry.replace(/\.lua$/, ".js"));
  return { cwd, failure, job: { command: [process.execPath, script, ...args], cwd: root } };
}
