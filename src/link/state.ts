// For `--states`: the whole program once more, inside a function.
import { type Api, hintsText, runText, sourcesText } from "./api";
import { InlinedModules } from "./inlining";
import type { Outputs } from "./inputs";
import { COMPILER_FILE, PROGRAM_FILE, RUNTIME_FILE, RUNTIME_MAP_FILE, STATE_FILE, WHOLE_REACH } from "./names";
import { sourceMapComment } from "./source-map";
import { GENERATED_COMMENT, quote } from "./text";

/** What the module takes from the runtime, besides what the API module does. */
export const STATE_RUNTIME_NAMES = ["freshCopies", "makeDroppable", "openState"];

/** `outputs` has the rest of the program, with entry modules that can never be the main script. */
export function stateOutputs(outputs: Outputs, api: Api, isBundled: boolean): Outputs {
  const body = new InlinedModules(outputs, (name) => name === COMPILER_FILE);
  const runtime = body.run(RUNTIME_FILE);
  const use = (name: string): string => `${runtime}.${name}`;
  body.write(`${use("makeDroppable")}();`);
  const program = body.run(PROGRAM_FILE);
  const modules = api.files.map(({ name, entry }) => `  [${quote(name)}, ${body.defer(entry)}],\n`).join("");
  const parts = [
    sourcesText(api, use, `${program}.${WHOLE_REACH}`),
    `new Map([\n${modules}])`,
    runText(api, use),
    "$options$",
  ];
  body.write(`${hintsText(api, use)}return ${use("openState")}(${parts.join(", ")});`);

  const head = [
    GENERATED_COMMENT,
    `import { freshCopies } from ${quote(`./${RUNTIME_FILE}`)};`,
    ...body.outside.map((specifier, i) => `import * as outside${i} from ${quote(specifier)};`),
    "",
  ];
  const factory = `function state($outside$, $options$) {\n${body}\n}`;
  const url = isBundled ? "undefined" : "import.meta.url";
  const tail = `
let copy;
export default function createLua(options) {
  copy ??= freshCopies(state, ${factory.length}, ${url}, ${head.length + 1});
  return copy()([${body.outside.map((_, i) => `outside${i}`).join(", ")}], options);
}
`;
  const text = [...head, factory, tail].join("\n");
  if (!outputs.has(RUNTIME_MAP_FILE)) return new Map([[STATE_FILE, text]]);
  return new Map([
    [STATE_FILE, `${text}${sourceMapComment(STATE_FILE)}\n`],
    [`${STATE_FILE}.map`, body.sourceMap(STATE_FILE, head.length + 1)],
  ]);
}
