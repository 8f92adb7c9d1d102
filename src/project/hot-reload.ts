// What an edit means for a page that is running an earlier build.
import type { EditableFile } from "../emit/editable";
import type { Outputs } from "../link/inputs";
import { EDITS_SUFFIX, RUNTIME_FILE, STATE_FILE, SUPPORT_FILE } from "../link/names";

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
  const edits: [string, string][] = [];
  const files = new Set<string>();
  for (const [name, text] of newFiles) {
    if (!oldFiles.has(name)) return { reason: `${name} was added` };
    if (oldFiles.get(name) === text) continue;
    const [old, current]: EditableFile[] = [JSON.parse(oldFiles.get(name)!), JSON.parse(text)];
    if (old.outline !== current.outline) return { reason: `${name} changed outside the body of a method` };
    for (const [key, body] of Object.entries(current.bodies)) {
      if (body === old.bodies[key]) continue;
      edits.push([key, `{\n${current.bindings}\n${body};\n}`]);
      files.add(name);
    }
  }
  const isSetUpAnew = [...after].some(([name, text]) => !isDerived(name, after) && before.get(name) !== text);
  return isSetUpAnew ? { reason: `${edited} changed what the program loads or exports` } : { edits, files: [...files] };
}
