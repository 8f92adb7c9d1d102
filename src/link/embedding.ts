// The outputs for an application that embeds the program.
import type { Model, ProgramSources } from "../program";
import type { Settings } from "../shared/options";
import { bytesOfText } from "../shared/paths";
import { type Api, type ApiFile, apiModule } from "./api";
import { apiDeclarations } from "./api-types";
import { entryOutputs, importPath } from "./file-outputs";
import { singleResults } from "./host-limits";
import type { Outputs, LinkUnit } from "./inputs";
import { API_DECLARATIONS, API_FILE } from "./names";
import { STATE_RUNTIME_NAMES, stateOutputs } from "./state";
import type { Target } from "./target";

export class Embedding {
  readonly runtimeNames: string[];
  private readonly api: Api;
  private readonly text: string;
  /** The entry modules as a state runs them. */
  private readonly entries: Outputs = new Map();

  constructor(
    units: LinkUnit[],
    sources: ProgramSources,
    model: Model,
    hasReach: boolean,
    private readonly settings: Settings,
    private readonly target: Target,
  ) {
    const { states, enforceTypes, allowScripts } = settings;
    const files: ApiFile[] = [];
    const names = new Set(states ? STATE_RUNTIME_NAMES : []);
    for (const unit of units) {
      if (!unit.description) continue;
      const name = importPath(unit.file);
      const loader = model.classLoaderOf(unit);
      const classes = unit.description.record.classes.map(({ fullName }) => fullName);
      files.push({ name, path: bytesOfText(name), entry: unit.names.entry, classes, loader });
      if (!states) continue;
      const form = { start: "bundled", loader, hasReach, isTyped: enforceTypes } as const;
      const { outputs, runtimeNames } = entryOutputs(unit, unit.description, form);
      for (const [entry, text] of outputs) this.entries.set(entry, text);
      for (const each of runtimeNames) names.add(each);
    }
    this.api = {
      hasReach,
      states,
      allowScripts,
      files,
      singleResults: singleResults(model.needs, units, sources.severalResults),
    };
    const module = apiModule(this.api);
    this.text = String(module);
    this.runtimeNames = [...names, ...module.runtimeNames];
  }

  /** `program` has all the other outputs. */
  outputs(program: Outputs): Outputs {
    const { states, declarations } = this.settings;
    const isBundled = this.target !== "folder";
    const outputs = states ? stateOutputs(new Map([...program, ...this.entries]), this.api, isBundled) : new Map();
    if (declarations) outputs.set(API_DECLARATIONS, apiDeclarations(this.api));
    return outputs.set(API_FILE, this.text);
  }
}
