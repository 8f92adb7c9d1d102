import { posix } from "node:path";
import { GENERATED_MARK, RUNTIME_FILE } from "./names";
import { quote, urlOfPath } from "./text";

export interface MapParts {
  /** The generated file. */
  file: string;
  /** The Lua file, as seen from the map. */
  sourcePath: string;
  sourceText: string;
  mappings: string;
}

export function sourceMapText({ file, sourcePath, sourceText, mappings }: MapParts): string {
  return quote({
    version: 3,
    x_comment: GENERATED_MARK,
    file: posix.basename(file),
    // A colon in the first step would read as a URL's scheme.
    sources: [urlOfPath(/^[^/]*:|^ /.test(sourcePath) ? `./${sourcePath}` : sourcePath)],
    sourcesContent: [sourceText],
    names: [],
    mappings,
  });
}

/** Keeps debuggers out of the runtime. Bundlers drop `ignoreList`, but they and debuggers ignore `node_modules` too. */
export function runtimeMapText(code: string): string {
  return quote({
    version: 3,
    x_comment: GENERATED_MARK,
    file: RUNTIME_FILE,
    sources: ["node_modules/luaclassc/runtime.js"],
    sourcesContent: [code],
    ignoreList: [0],
    x_google_ignoreList: [0],
    names: [],
    // Each line to itself.
    mappings: `AAAA${";AACA".repeat(code.split("\n").length - 2)}`,
  });
}

export function sourceMapComment(file: string): string {
  const url = encodeURIComponent(`${posix.basename(file)}.map`).replace(
    /['*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `//# sourceMappingURL=${url}`;
}
