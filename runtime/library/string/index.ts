import { dialect, setMetatable, stringStandIn, type Table } from "../../core";
import { defineLibrary, isFirstOpening } from "../../modules/loaded";
import { byteFunctions } from "./bytes";
import { formatFunctions } from "./format";
import { stringMetatable } from "./metatable";
import { packFunctions } from "./pack";
import { searchFunctions } from "./search";

const library: Table = {};

/** All of `string` but the binary formats. */
export function openString(): void {
  if (!isFirstOpening(openString)) return;
  Object.assign(library, byteFunctions, searchFunctions, formatFunctions);
  if (dialect.version === "5.1") library.$gfind = library.$gmatch;
  defineLibrary("string", library);
  stringStandIn.$__index = library;
  setMetatable("", stringStandIn);
}

/** The whole metatable of strings, for a program that can look at it. */
export function openStringMetatable(): void {
  openString();
  if (isFirstOpening(openStringMetatable)) setMetatable("", stringMetatable(library));
}

/** Adds `pack`, `packsize` and `unpack` to `string`. */
export function openStringPack(): void {
  openString();
  if (isFirstOpening(openStringPack) && dialect.level >= 53) Object.assign(library, packFunctions);
}
