// A source folder that is itself a package. Its files have two module names, with the folder's and without.
import { rawGet, type Value } from "../core";
import { setPackageName } from "./files";
import { loadedModules } from "./loaded";
import { loading, runs } from "./loading";

export function nameSourceFolder(packageName: string): void {
  setPackageName(packageName);
  const prefix = `${packageName}.`;
  const otherName = (name: string): string => (name.startsWith(prefix) ? name.slice(prefix.length) : prefix + name);
  const resultOf = (name: string): Value => rawGet(loadedModules(), name);
  // `package.string` is not the standard `string`, so the other name counts only if the folder's file gave it.
  loading.underOtherName = (name, found) => {
    const result = resultOf(otherName(name));
    return result === runs.get(found)?.result ? result : undefined;
  };
}
