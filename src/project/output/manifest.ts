import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DiagnosticError } from "../../diagnostics";
import { GENERATED_MARK, MANIFEST_NAME } from "../../link/names";

const MANIFEST_VERSION = 1;

export function manifestText(files: Iterable<string>): string {
  const manifest = { about: GENERATED_MARK, version: MANIFEST_VERSION, files: [...new Set(files)].sort() };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

function staysInside(file: unknown): file is string {
  return (
    typeof file === "string" && !file.includes("\0") && !file.split(/[\\/]/).some((step) => /^\.{0,2}$/.test(step))
  );
}

/** The files that the last build wrote. A missing or damaged manifest lists none. */
export function readManifest(folder: string, shownFolder: string): string[] {
  let manifest: { version?: unknown; files?: unknown } | null;
  try {
    manifest = JSON.parse(readFileSync(join(folder, MANIFEST_NAME), "utf8"));
  } catch {
    return [];
  }
  if (typeof manifest?.version === "number" && manifest.version > MANIFEST_VERSION) {
    throw new DiagnosticError({
      code: "newer-manifest",
      severity: "error",
      file: `${shownFolder}/${MANIFEST_NAME}`,
      message: `a newer luaclassc wrote this folder (manifest version ${manifest.version})`,
      help: "upgrade luaclassc, or build into an empty folder",
    });
  }
  return Array.isArray(manifest?.files) ? manifest.files.filter(staysInside) : [];
}
