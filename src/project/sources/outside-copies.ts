// A project often keeps its copy of a DSL library beside the source folder. The output must not depend on that file.
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { textOfBytes } from "../../diagnostics";
import type { Settings } from "../../shared/options";
import { isInside, toPosix } from "../../shared/paths";
import type { Unit } from "../unit";
import { MAX_COPY_BYTES, recogniseDslCopy } from "../../shared/dsl-copy";
import type { Layout } from "./layout";
import { type Load, LoadResolver } from "../../link/loads";
import type { SourceFile, Root } from "../../link/inputs";

/** The end of a computed path, as in `dofile(folder .. "/../vendor/lava.lua")`. */
const LIBRARY_PATH = /(?<=["']\/?)[\w.][\w./-]{0,200}\.lua(?=["'])/g;

function spellingsOf({ function: loader, argument }: Load, unit: Unit): string[] {
  if (loader !== "require" && loader !== "dofile") return [];
  if (argument === undefined) return unit.source.text.match(LIBRARY_PATH) ?? [];
  const stem = argument.replaceAll(".", "/");
  return loader === "dofile" ? [argument] : [`${stem}.lua`, `${stem}/init.lua`];
}

/** The files outside the layout's folders that these units may load. */
function outsidePaths(units: Unit[], { cwd, roots }: Layout): string[] {
  const paths = new Set<string>();
  const resolver = new LoadResolver(units.map(({ file }) => file));
  for (const unit of units) {
    const loads = (unit.description?.summary.loads ?? []).filter((load) => resolver.filesOf(load).length === 0);
    for (const spelling of new Set(loads.flatMap((load) => spellingsOf(load, unit)))) {
      for (const folder of [cwd, dirname(unit.file.path)]) paths.add(resolve(folder, textOfBytes(spelling)));
    }
  }
  return [...paths].filter((path) => !roots.some((root) => isInside(path, root.path)));
}

function isCopy(path: string, dsl: Settings["dsl"]): boolean {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_COPY_BYTES) return false;
    return recogniseDslCopy(readFileSync(path, "latin1"), dsl) !== undefined;
  } catch {
    // Most of the guessed paths lead nowhere.
    return false;
  }
}

/** Finds such copies. Each one's folder joins the layout as a library that holds nothing else. */
export function adoptOutsideCopies(units: Unit[], layout: Layout, dsl: Settings["dsl"]): SourceFile[] {
  const copies = outsidePaths(units, layout).filter((path) => isCopy(path, dsl));
  return copies.map((path) => {
    const root: Root = {
      path: dirname(path),
      isLibrary: true,
      prefix: toPosix(relative(layout.cwd, dirname(path))),
      outputPrefix: `luaclassc.libraries/luaclassc.${layout.roots.length}/`,
    };
    layout.roots.push(root);
    return { root, name: basename(path), path };
  });
}
