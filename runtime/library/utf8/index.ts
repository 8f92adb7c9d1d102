import { dialect } from "../../core";
import { defineLibrary, isFirstOpening } from "../../modules/loaded";
import { utf8Functions } from "./functions";

export function openUtf8(): void {
  if (!isFirstOpening(openUtf8)) return;
  const lastLead = dialect.level === 54 ? "\xfd" : "\xf4";
  defineLibrary("utf8", { ...utf8Functions, $charpattern: `[\0-\x7f\xc2-${lastLead}][\x80-\xbf]*` });
}
