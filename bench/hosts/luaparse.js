// Parses a folder with luaparse's default options, and prints the milliseconds spent in the parser.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import luaparse from "luaparse";

const folder = process.argv[2];
const texts = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith(".lua"))
  .map((name) => readFileSync(join(folder, name), "latin1"));
const start = performance.now();
for (const text of texts) luaparse.parse(text, { luaVersion: "5.3" });
console.log(performance.now() - start);
