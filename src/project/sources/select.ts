import { join } from "node:path";
import type { Progress } from "../../shared/progress";
import type { Unit } from "../unit";
import { discover } from "./discover";
import type { Layout } from "./layout";
import { LoadResolver, loadsText } from "../../link/loads";
import type { SourceFile } from "../../link/inputs";

/**
 * The files of a build: all of a source folder, or one file, and then whatever those load.
 * A load by a computed name may mean any file, so it brings in every other file that compiles.
 */
export function selectUnits(layout: Layout, unitOf: (file: SourceFile) => Unit, onProgress?: Progress): Unit[] {
  const [root, ...libraries] = layout.roots;
  const { entry } = layout;
  const files = entry === undefined ? discover(root, layout) : [{ root, name: entry, path: join(root.path, entry) }];
  const units = new Map(
    files.map((file, index) => {
      onProgress?.("Reading", index, files.length);
      return [file.path, unitOf(file)];
    }),
  );
  if (entry === undefined && libraries.length === 0) return [...units.values()];

  let others: { files: SourceFile[]; resolver: LoadResolver } | undefined;
  let loadsAnything = false;
  for (const unit of units.values()) {
    for (const load of unit.description?.summary.loads ?? []) {
      others ??= otherFiles(layout);
      if (load.argument === undefined || loadsText(load)) loadsAnything = true;
      else
        for (const file of others.resolver.filesOf(load)) if (!units.has(file.path)) units.set(file.path, unitOf(file));
    }
  }
  for (const file of loadsAnything ? (others ?? otherFiles(layout)).files : []) {
    const unit = units.get(file.path) ?? unitOf(file);
    if (unit.description || unit.copyOf) units.set(file.path, unit);
  }
  return [...units.values()];
}

function otherFiles(layout: Layout): { files: SourceFile[]; resolver: LoadResolver } {
  const files = layout.roots
    .filter((root) => root.isLibrary || layout.entry !== undefined)
    .flatMap((root) => discover(root, layout));
  return { files, resolver: new LoadResolver(files) };
}
