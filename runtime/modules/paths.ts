/** One spelling for a path: forward slashes, and no empty, `.` or avoidable `..` segment. The current folder is "". */
export function normalisePath(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[\\/]/)) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return (/^[\\/]/.test(path) ? "/" : "") + segments.join("/");
}

/** Ignores letter case, as Windows and macOS do. */
export function foldCase(path: string): string {
  try {
    const escaped = path.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
    return decodeURIComponent(escaped).normalize().toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}

/** The part of a normalised path that is under `folder`. */
export function pathUnder(folder: string, path: string): string | undefined {
  if (folder === "") return path;
  if (path === folder) return "";
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/** The name that a file gets as `...` when JavaScript imports it. */
export function moduleNameAt(path: string): string {
  return path.replace(/(\/init)?\.lua$/, "").replaceAll("/", ".");
}
