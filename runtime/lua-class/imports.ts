import { checkString, none, type Results, type Value } from "../core";
import { listFolder, requireModule } from "../modules";
import { packageTable } from "../modules/require";
import { partsOf } from "./names";

let basePath = "src";

export function useBasePath(): void {
  setBasePath(basePath);
}

/** As in the library, `require` looks under the base path too. */
export function setBasePath(path: string): void {
  const library = packageTable();
  const templates = typeof library.$path === "string" ? library.$path.split(";") : [];
  const others = templates.filter((template) => template !== `${basePath}/?.lua`);
  library.$path = [`${path}/?.lua`, ...others].join(";");
  basePath = path;
}

function filesIn(folder: string[]): string[] {
  const files = listFolder([basePath, ...folder].join("/"));
  // A build of the base folder itself, run from elsewhere, knows its files only by their paths under it.
  const isInsideBase = files === undefined && folder.length > 0 && listFolder(basePath) === undefined;
  return (isInsideBase ? listFolder(folder.join("/")) : files) ?? [];
}

export const importKeyword = {
  $import(argument: Value): Results {
    const name = checkString(argument, 1, "import", arguments.length);
    if (name.endsWith("*")) {
      const folder = partsOf(name).slice(0, -1);
      for (const file of filesIn(folder)) requireModule([...folder, file.slice(0, -".lua".length)].join("."));
    } else {
      requireModule(name);
    }
    return none;
  },
};
