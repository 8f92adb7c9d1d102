// The loads of a project's files.
import type { Summary } from "../compile";
import * as hierarchy from "../program/hierarchy";
import { bytesOfText } from "../shared/paths";
import type { SourceFile } from "./inputs";

export type Load = Summary["loads"][number];

export function loadsText(load: Load): boolean {
  return /^load(string)?$/.test(load.function);
}

/** The ways in which Lua code may write a file's path. */
export function loadPathsOf({ root, name }: SourceFile): string[] {
  return [name, `./${root.prefix}/${name}`].map(bytesOfText);
}

export class LoadResolver extends hierarchy.LoadResolver<SourceFile> {
  constructor(files: SourceFile[]) {
    super(files, loadPathsOf);
  }
}
