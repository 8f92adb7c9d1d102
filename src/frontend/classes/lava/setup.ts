/** What the runtime's `openLava` needs to know about a whole program. */
export interface LavaSetup {
  /** The words that the program uses as globals without defining them. */
  globals: string[];
  /** Whether the program can ask for a class's instances. */
  listsInstances: boolean;
}

interface ProgramNames {
  globalsRead: Iterable<string>;
  globalsWritten: Iterable<string>;
  names: Iterable<string>;
}

/** The class keywords are not here: a class file's own environment supplies them. */
const WORDS = ["lava", "is_a", "implements", "validClass", "loadClass", "removeClass"];

/** `isOpen` says that the program may run code which the build has not seen. */
export function lavaSetup(program: ProgramNames, isOpen: boolean): LavaSetup {
  const read = new Set(program.globalsRead);
  const written = new Set(program.globalsWritten);
  const names = new Set(program.names);
  return {
    globals: WORDS.filter((word) => read.has(word) && !written.has(word)),
    listsInstances: isOpen || names.has("GetInstances") || names.has("removeClass") || read.has("removeClass"),
  };
}
