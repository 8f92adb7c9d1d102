import type { Diagnostic } from "../diagnostics";
import type { LinkUnit } from "./inputs";
import {
  API_DECLARATIONS,
  API_FILE,
  STATE_FILE,
  COMPILER_FILE,
  NODE_FILE,
  PROGRAM_FILE,
  RUNTIME_FILE,
  SUPPORT_FILE,
  TEXTS_FOLDER,
  MANIFEST_NAME,
} from "./names";

const RESERVED = [
  API_FILE,
  API_DECLARATIONS,
  STATE_FILE,
  RUNTIME_FILE,
  PROGRAM_FILE,
  COMPILER_FILE,
  NODE_FILE,
  SUPPORT_FILE,
  TEXTS_FOLDER,
  MANIFEST_NAME,
  "package.json",
];

/** Finds sources whose output could not be written or imported, such as `a.lua` beside `a.lua.lua`. */
export function nameConflicts(units: LinkUnit[]): Diagnostic[] {
  const owners = new Map(RESERVED.map((name) => [name, "luaclassc itself"]));
  for (const { file, names } of units)
    for (const name of Object.values(names)) if (!owners.has(name)) owners.set(name, file.name);

  return units.flatMap(({ file, names }) => {
    const fault = (message: string): Diagnostic[] => [
      { code: "unusable-file-name", severity: "error", file: file.name, message, help: "rename it" },
    ];
    if (file.name.includes("\\")) return fault("Node cannot import a file with a backslash in its name");
    const steps = names.entry.split("/");
    const folders = steps.slice(1).map((_, index) => steps.slice(0, index + 1).join("/"));
    const taken = [...Object.values(names), ...folders].find((name) => (owners.get(name) ?? file.name) !== file.name);
    return taken === undefined ? [] : fault(`its output needs the name ${taken}, and so does ${owners.get(taken)}`);
  });
}
