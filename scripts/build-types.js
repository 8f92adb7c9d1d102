// Writes lib/types/: the declarations of the public API, and only the files that they import.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const outDir = join(root, "lib", "types");
const entries = ["index", "plugin"];

const sourcePath = (module) => join(root, "src", `${module}.ts`);
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const overrides = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
const program = ts.createProgram(entries.map(sourcePath), { ...options, ...overrides });

rmSync(outDir, { recursive: true, force: true });
const modules = new Set(entries);
for (const module of modules) {
  // Node's module resolution wants whole file names.
  const completeImport = (_, specifier) => {
    const isFile = ts.sys.fileExists(sourcePath(posix.join(posix.dirname(module), specifier)));
    const whole = isFile ? specifier : `${specifier}/index`;
    modules.add(posix.join(posix.dirname(module), whole));
    return `from "${whole}.js"`;
  };
  program.emit(program.getSourceFile(sourcePath(module)), (_, text) => {
    const path = join(outDir, `${module}.d.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replace(/from "(\.[^"]*)"/g, completeImport));
  });
}
