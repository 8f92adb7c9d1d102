import { dialect } from "../core";
import { host } from "../host/current";
import { nodeProcess } from "../host/node";
import { LOCAL_PATH } from "./require";

/** The `package.path` of an installed Lua: `LUA_PATH`, or the usual folders. */
export function systemSearchPath(): string {
  const release = dialect.version === "jit" ? "5.1" : dialect.version;
  const process = nodeProcess();
  const folders = process && process.platform !== "win32" ? ["local/share", "local/lib", "share"] : [];
  const installed = folders.map((folder) => LOCAL_PATH.replaceAll("./", `/usr/${folder}/lua/${release}/`));
  const usual = (dialect.level === 51 ? [LOCAL_PATH, ...installed] : [...installed, LOCAL_PATH]).join(";");
  const versioned =
    dialect.level > 51 ? host().environmentVariable(`LUA_PATH_${release.replace(".", "_")}`) : undefined;
  const chosen = versioned ?? host().environmentVariable("LUA_PATH");
  return chosen?.replace(";;", `;${usual};`).replace(/^;|;$/g, "") ?? usual;
}
