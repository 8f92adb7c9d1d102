import { defineLibrary, isFirstOpening } from "../../modules/loaded";
import { bit32Functions } from "./bit32";
import { bitFunctions } from "./luajit";

export function openBit32(): void {
  if (isFirstOpening(openBit32)) defineLibrary("bit32", { ...bit32Functions });
}

export function openBit(): void {
  if (isFirstOpening(openBit)) defineLibrary("bit", { ...bitFunctions });
}
