// `run` compiles a script before the files it loads, and those decide what may yield in it.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { type OutsideFacts, type Summary, analyse, programFacts } from "../compile";
import type { ResolvedOptions } from "../project/config/options";
import { readSource } from "../project/sources/read";

/** A match in a comment only adds a file. */
const LOAD = /\b(?:require|dofile|loadfile|loadClass|import)\s*[(,]?\s*["']([^"'\n]+)["']/g;
const YIELDS = /coroutine|yield|await/;

function contentOf(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function filesReachedFrom(script: Buffer, { cwd, libraries }: ResolvedOptions): Buffer[] {
  const files = [script];
  const tried = new Set<string>();
  for (const file of files) {
    for (const [, name] of file.toString().matchAll(LOAD)) {
      const stem = name.replaceAll(".", "/");
      const candidates = name.endsWith(".lua") ? [name] : [`${stem}.lua`, `${stem}/init.lua`];
      for (const path of [cwd, ...libraries].flatMap((folder) =>
        candidates.map((each) => resolve(cwd, folder, each)),
      )) {
        const content = tried.has(path) ? undefined : contentOf(path);
        tried.add(path);
        if (content) files.push(content);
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

/** What the script and the files that it loads by literal names show together, if any of them can yield. */
export function lookAhead(script: Buffer, options: ResolvedOptions): OutsideFacts | undefined {
  const files = filesReachedFrom(script, options);
  if (files.length === 1 || !files.some((file) => YIELDS.test(file.toString("latin1")))) return undefined;
  return programFacts(files.flatMap((file) => summaryOf(file, options) ?? []));
}
