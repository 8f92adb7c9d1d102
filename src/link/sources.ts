// A build's files, as the model of the program is shown them.
import { moduleNameAt } from "../../runtime/modules/paths";
import type { ProgramSources } from "../program";
import type { Settings } from "../shared/options";
import { bytesOfText } from "../shared/paths";
import type { LinkUnit, Root } from "./inputs";
import { LoadResolver } from "./loads";
import { packageNameOf } from "./package-name";

export function sourcesOf(
  units: LinkUnit[],
  sourceRoot: Root,
  { lua, dsl, lavaShared, modules, states, allowScripts }: Settings,
): ProgramSources {
  const resolver = new LoadResolver(units.map(({ file }) => file));
  const byFile = new Map(units.map((unit) => [unit.file, unit]));
  const mapped = new Set(Object.keys(modules).map(bytesOfText));
  const classes = units.flatMap(({ description }) => description?.record.classes ?? []);
  let packageName: string | undefined;
  return {
    version: lua,
    dsl: dsl === "auto" ? undefined : dsl,
    files: units,
    entries: units,
    isImportable: true,
    sharesGlobals: states,
    runsScripts: allowScripts,
    wrapsMethods: lavaShared === "instance",
    severalResults: new Set(classes.flatMap(({ tuples }) => tuples)),
    filesOf: (argument, isModule) =>
      resolver
        .filesOf({ function: isModule ? "require" : "dofile", argument, offset: 0 })
        .map((file) => byFile.get(file)!),
    moduleNameOf(unit) {
      const { root, name } = (unit as LinkUnit).file;
      const folder = root.isLibrary ? "" : (packageName ??= packageNameOf(units, sourceRoot) ?? "");
      return moduleNameAt(bytesOfText(folder ? `${folder}/${name}` : name));
    },
    isMapped: (name) => mapped.has(name),
  };
}
