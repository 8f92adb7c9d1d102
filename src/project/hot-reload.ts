// What an edit means for a page that is running an earlier build.
import { posix } from "node:path";
import type { EditableFile } from "../emit/editable";
import type { Outputs } from "../link/inputs";
import { API_FILE, EDITS_SUFFIX, PROGRAM_FILE, RUNTIME_FILE, STATE_FILE, SUPPORT_FILE } from "../link/names";
import { quote } from "../link/text";
import { bytesOfText } from "../shared/paths";

export const HOT_EVENT = "luaclassc:update";

/** New code by the key of its method, or else the reason to reload. */
export type Update = { edits: [key: string, code: string][]; files: string[] } | { reason: string };

/** Goes at the end of the program's module. The reason is shown again after the reload, which clears the console. */
export const HOT_CLIENT = `
if (import.meta.hot) {
  const edits = (globalThis[Symbol.for("luaclassc.edits")] ??= new Map());
  let storage;
  try {
    storage = sessionStorage;
  } catch {}
  const reason = storage?.getItem("luaclassc.reason");
  if (reason) console.info("[luaclassc] reloaded the page: " + reason);
  storage?.removeItem("luaclassc.reason");
  import.meta.hot.on("${HOT_EVENT}", (update) => {
    if (update.reason) {
      storage?.setItem("luaclassc.reason", update.reason);
      return console.info("[luaclassc] reloading the page: " + update.reason);
    }
    for (const [key, code] of update.edits) edits.set(key, code);
    console.info("[luaclassc] updated the methods of " + update.files.join(", "));
  });
}
`;

/** These follow from the chunks, or change nothing that runs. */
function isDerived(name: string, outputs: Outputs): boolean {
  const isShared = [RUNTIME_FILE, SUPPORT_FILE, STATE_FILE].includes(name);
  return isShared || /\.(map|d\.ts)$/.test(name) || name.endsWith(EDITS_SUFFIX) || outputs.has(name + EDITS_SUFFIX);
}

/** The statements that follow from methods' bodies, and that a running program can be given again. */
const REPEATABLE = /^(hint\w+|registerUsedClasses|openLavaGlobals)\((?:.|\n)*?\);\n/gm;
const RUNTIME_IMPORT = /^import \{([^}]*)\} from .*\n/m;

function withoutRepeatable(text: string | undefined): string | undefined {
  return text?.replace(RUNTIME_IMPORT, "").replace(REPEATABLE, "");
}

/** A function that runs those statements. */
function setUpOf(outputs: Outputs): string {
  const texts = [API_FILE, PROGRAM_FILE].map((name) => outputs.get(name) ?? "");
  const statements = texts.flatMap((text) => text.match(REPEATABLE) ?? []).join("");
  const names = texts.flatMap((text) => RUNTIME_IMPORT.exec(text)?.[1].match(/\w+/g) ?? []);
  return `() => {\nconst { ${[...new Set(names)].join(", ")} } = runtime;\n${statements}}`;
}

function editableFiles(outputs: Outputs): Map<string, string> {
  const suffix = `.js${EDITS_SUFFIX}`;
  return new Map(
    [...outputs].flatMap(([name, text]) => (name.endsWith(suffix) ? [[name.slice(0, -suffix.length), text]] : [])),
  );
}

/** `edited` is the file that was saved. */
export function updateBetween(before: Outputs, after: Outputs, edited: string): Update {
  const [oldFiles, newFiles] = [editableFiles(before), editableFiles(after)];
  for (const name of oldFiles.keys()) if (!newFiles.has(name)) return { reason: `${name} was removed` };
  const needsSetUp = { reason: `${edited} changed the modules or the features of Lua that the program needs` };
  const edits: [string, string][] = [];
  const files = new Set<string>();
  const [serial, setUp] = [Date.now(), setUpOf(after)];
  for (const [name, text] of newFiles) {
    if (!oldFiles.has(name)) return { reason: `${name} was added` };
    if (oldFiles.get(name) === text) continue;
    const [old, current]: EditableFile[] = [JSON.parse(oldFiles.get(name)!), JSON.parse(text)];
    if (old.outline !== current.outline) {
      const isEdited = posix.basename(name) === edited;
      return isEdited ? { reason: `${name} changed outside the body of a method` } : needsSetUp;
    }
    const refresh = `runtime.refresh(${serial}, ${quote(bytesOfText(name))}, ${setUp});`;
    for (const [key, body] of Object.entries(current.bodies)) {
      if (body === old.bodies[key]) continue;
      edits.push([key, `{\n${refresh}\n${current.bindings}\n${body};\n}`]);
      files.add(name);
    }
  }
  const isSetUpAnew = [...after].some(
    ([name, text]) =>
      !isDerived(name, after) &&
      before.get(name) !== text &&
      withoutRepeatable(before.get(name)) !== withoutRepeatable(text),
  );
  return isSetUpAnew ? needsSetUp : { edits, files: [...files] };
}
