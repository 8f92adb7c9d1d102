import { checkString, dialect, fail, integer, isTable, setIndex, toText, type Results, type Value } from "../../core";
import type { FileStatus } from "../../host/host";
import { nativeHost } from "../../host/native-host";
import { flushOpenFiles } from "../../host/open-files";
import { describeFailure } from "../../host/system-error";

/** By the top four bits of the mode. */
const KINDS: Record<number, string | undefined> = {
  1: "named pipe",
  2: "char device",
  4: "directory",
  6: "block device",
  8: "file",
  10: "link",
  12: "socket",
};

function attributesOf(status: FileStatus): Map<string, Value> {
  const mode = Number(status.mode);
  const number = (field: keyof FileStatus): Value =>
    dialect.hasIntegers ? integer(status[field]) : Number(status[field]);
  return new Map<string, Value>([
    ["mode", KINDS[mode >> 12] ?? "other"],
    ...(["dev", "ino", "nlink", "uid", "gid", "rdev", "size", "blocks", "blksize"] as const).map(
      (field) => [field, number(field)] as const,
    ),
    ["access", number("atime")],
    ["modification", number("mtime")],
    ["change", number("ctime")],
    ["permissions", [..."rwxrwxrwx"].map((letter, place) => (mode & (0o400 >> place) ? letter : "-")).join("")],
  ]);
}

function linkTarget(path: string): Results {
  try {
    return nativeHost().linkTarget(path);
  } catch (error) {
    const { text, errno } = describeFailure(error);
    return [undefined, `could not obtain link target: ${text}`, errno];
  }
}

/** `request` is the name of one attribute, or a table to fill with all of them. */
function describeFile(path: string, request: Value, followsLinks: boolean): Results {
  let attributes;
  try {
    flushOpenFiles();
    attributes = attributesOf(nativeHost().status(path, followsLinks));
  } catch (error) {
    const { text, errno } = describeFailure(error);
    return [undefined, `cannot obtain information from file '${path}': ${text}`, errno];
  }
  const name = toText(request);
  if (name !== undefined) return attributes.get(name) ?? fail(`invalid attribute name '${name}'`);
  const table = isTable(request) ? request : {};
  if (attributes.get("mode") === "link") attributes.set("target", toText(linkTarget(path) as Value));
  for (const [key, value] of attributes) setIndex(table, key, value);
  return table;
}

export const attributeFunctions = {
  $attributes(path: Value, request: Value): Results {
    return describeFile(checkString(path, 1, "attributes", arguments.length), request, true);
  },

  $symlinkattributes(value: Value, request: Value): Results {
    const path = checkString(value, 1, "symlinkattributes", arguments.length);
    return request === "target" ? linkTarget(path) : describeFile(path, request, false);
  },
};
