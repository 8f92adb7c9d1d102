// Closures of one function share what the engine has learnt, and classes from many states would make all of it useless.
import { nodeModule } from "../host";
import { markValues } from "./strangers";

type Factory = (...args: never[]) => unknown;

/**
 * Gives a maker of copies of `factory` that share its bytecode but are optimised apart. That takes Node, and a text
 * that no tool has changed, since a bundler's version may rely on code around it. Otherwise it gives `factory` itself.
 * @param length Of the text as it was built. It stands alone on the lines from `line` on, in the file at `url`.
 */
export function freshCopies(factory: Factory, length: number, url: string | undefined, line: number): () => Factory {
  // From now on the imported modules are one state among several.
  markValues();
  const vm = nodeModule("vm");
  const text = vm && url ? String(factory) : "";
  if (text.length !== length) return () => factory;
  const script = new vm!.Script(`"use strict"; (\n${text})`, { filename: url, lineOffset: line - 2 });
  return () => script.runInThisContext();
}
