import type { Analysis } from "../../analysis";

/** Whether the file is one for `lava.loadClass` to run, rather than a program with a function that declares classes. */
export function isLavaClassFile({ chunk, classes, scopes, summary }: Analysis): boolean {
  const loadsClasses = summary.loads.some((load) => load.function === "loadClass");
  const isInFunction = (offset: number): boolean =>
    [...scopes.functions.keys()].some((node) => node !== chunk && node.range[0] <= offset && offset < node.range[1]);
  return classes.some(
    ({ dsl, name, node }) => dsl === "lava" && (!isInFunction(node.range[0]) || (name !== undefined && !loadsClasses)),
  );
}
