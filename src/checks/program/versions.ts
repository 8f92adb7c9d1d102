import { versionedGlobals } from "../facts/versioned-reads";
import type { Finding } from "../finding";
import type { Program } from "./program";

/** Reports reads of globals that the chosen version lacks and nothing in the program defines. */
export function* checkVersionedReads(program: Program): Generator<Finding> {
  const { version } = program.options;
  for (const { name, file, range } of program.collect("versionedReads")) {
    const { versions, successor } = versionedGlobals.get(name) ?? { versions: [version] };
    if (versions.includes(version) || program.mayAssign(name)) continue;
    yield {
      code: "older-lua-global",
      file,
      range,
      message: `\`${name}\` is nil in ${version === "jit" ? "LuaJIT" : `Lua ${version}`}`,
      help: `pass --lua ${versions[0]} if the code was written for that version${successor ? `, or use \`${successor}\`` : ""}`,
    };
  }
}
