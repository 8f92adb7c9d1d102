// `run` compiles a script before the files it loads, and those decide what may yield in it, and what `debug` may ask of it.
import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Summary, analyse, programFacts } from "../compile";
import { REFLECTIVE_WORD } from "../frontend/facts/reflection";
import type { Surroundings } from "../load/compiler";
import type { ResolvedOptions } from "../project/config/options";
import { readSource } from "../project/sources/read";

interface Script {
  content: Buffer;
  path: string;
  /** `package.path` as the script starts. */
  searchPath: string;
}

/** A match in a comment only adds a file. */
const LOAD = /\b(?:require|dofile|loadfile|loadClass|import)\s*[(,]?\s*["']([^"'\n]+)["']/g;
/** What a file may add to `package.path`. */
const TEMPLATE = /(?<=["';[])[\w./-]*\?[\w./-]*\.lua/g;
const YIELDS = /coroutine|yield|await/;

function contentOf(path: string): Buffer | undefined {
  try {
    // Reading a pipe here would take its text from the script.
    return statSync(path).isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Scripts often put the working folder, or their own, in front of a template. */
function templatesIn(text: string, scriptFolder: string): string[] {
  return [...text.matchAll(TEMPLATE)].flatMap(([template]) => [
    template,
    join(".", template),
    join(scriptFolder, template),
  ]);
}

function filesReachedFrom({ content, path, searchPath }: Script): Buffer[] {
  const files = [content];
  const templates = new Set(searchPath.split(";"));
  const tried = new Set<string>();
  for (const file of files) {
    const text = file.toString();
    for (const template of templatesIn(text, dirname(path))) templates.add(template);
    for (const [, name] of text.matchAll(LOAD)) {
      const stem = name.replaceAll(".", "/");
      const candidates = name.endsWith(".lua") ? [name] : [...templates].map((each) => each.split("?").join(stem));
      for (const candidate of candidates.map((each) => resolve(each))) {
        const found = tried.has(candidate) ? undefined : contentOf(candidate);
        tried.add(candidate);
        if (found) files.push(found);
      }
    }
  }
  return files;
}

function summaryOf(content: Buffer, options: ResolvedOptions): Summary | undefined {
  try {
    const { source, copyOf } = readSource("", content, options);
    const dsl = options.dsl === "auto" ? undefined : options.dsl;
    return copyOf ? undefined : analyse(source, { version: options.lua, dsl }).summary;
  } catch {
    // The fault is reported if the file is ever loaded.
    return undefined;
  }
}

/** What the script and the files that it loads by literal names show together. */
export function lookAhead(script: Script, options: ResolvedOptions): Surroundings {
  const files = filesReachedFrom(script);
  const mentions = (word: RegExp): boolean => files.some((file) => word.test(file.toString("latin1")));
  const yields = mentions(YIELDS);
  if (files.length === 1 || !(yields || mentions(REFLECTIVE_WORD))) return {};
  const summaries = files.flatMap((file) => summaryOf(file, options) ?? []);
  return {
    outside: yields ? programFacts(summaries) : undefined,
    reflectiveUses: summaries.flatMap((summary) => summary.reflectiveUses),
  };
}
