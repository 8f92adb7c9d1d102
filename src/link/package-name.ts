import type { LinkUnit, Root } from "./inputs";
import { LoadResolver } from "./loads";

/**
 * The source folder's name, if the folder is itself a package: a file directly in it finds the others from its own
 * module name, which then has to start with the folder's.
 */
export function packageNameOf(units: LinkUnit[], root: Root): string | undefined {
  const name = /(?:^|\/)([\w-]+)$/.exec(root.prefix)?.[1];
  const own = units.filter(({ file }) => file.root.outputPrefix === root.outputPrefix);
  const asksForIt = own.some(
    ({ file, description }) => !file.name.includes("/") && description?.summary.requiresByOwnName,
  );
  if (name === undefined || !asksForIt || own.some(({ file }) => file.name.split(/[/.]/, 1)[0] === name))
    return undefined;
  // A file that is also required without the folder's name would run twice.
  const resolver = new LoadResolver(own.map(({ file }) => file));
  const isUnqualified = own
    .flatMap(({ description }) => description?.summary.loads ?? [])
    .filter((load) => load.function === "require" && !load.argument?.split(".").includes(name))
    .some((load) => resolver.filesOf(load).length > 0);
  return isUnqualified ? undefined : name;
}
