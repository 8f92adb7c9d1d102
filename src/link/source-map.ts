import { posix } from "node:path";
import { GENERATED_MARK } from "../project/output/manifest";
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

export function sourceMapComment(file: string): string {
  const url = encodeURIComponent(`${posix.basename(file)}.map`).replace(
    /['*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `//# sourceMappingURL=${url}`;
}
