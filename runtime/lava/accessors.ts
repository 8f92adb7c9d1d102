// `accessor`, `getter` and `setter`, for the calls that the compiler has not turned into methods.
import { index, none, rawSet, setIndex, type Table, type Value } from "../core";
import { checkName } from "./declaration";
import type { Definition } from "./definition";
import { lavaError } from "./errors";
import { features } from "./features";
import { splitAndTrim } from "./namespaces";

export function openLavaAccessors(): void {
  features.wordMakers.add(addAccessors);
}

function addAccessors(words: Table, { methods }: Definition): void {
  const word = (spelling: string, gets: boolean, sets: boolean) => (text: Value) => {
    const [name, member] = splitAndTrim(checkName(text, spelling), "->");
    if (member === undefined) lavaError(`Malformed ${spelling} "${text as string}": expected "Name->member".\n`);
    if (sets) rawSet(methods, `Set${name}`, (self, value) => (setIndex(self, member, value), none));
    if (gets) rawSet(methods, `Get${name}`, (self) => index(self, member));
    return none;
  };
  words.$accessor = word("accessor", true, true);
  words.$getter = word("getter", true, false);
  words.$setter = word("setter", false, true);
}
