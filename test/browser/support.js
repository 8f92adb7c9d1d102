import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path in the environment variable, or else the first of the names that is on the PATH. */
export function findBrowser(variable, names) {
  const paths = process.env.PATH.split(delimiter).flatMap((entry) => names.map((name) => join(entry, name)));
  const path = process.env[variable] ?? paths.find((candidate) => existsSync(candidate));
  if (path === undefined)
    throw new Error(`${names[0]} is not on the PATH. Install it, or set ${variable} to its path.`);
  return path;
}
