/**
 * What the program may do. A build writes `true` or `false` in place of each reading of a field, so that a minifier
 * drops the code for what its program cannot do. A minifier sees that only in a branch or after `&&`, not after a `return`.
 */
export const mayUse = {
  // Only speed and memory depend on these.

  /** Tables with many keys that are computed strings or objects. */
  dictionaries: true,
  /** Tables that gain and lose items without end, as a queue does. */
  queues: true,
  /** Loops or recursion. Without them, a call from JavaScript costs more than the fast paths under this can save. */
  repetition: true,
  /** `new classes.Name(…)`. */
  constructors: true,

  // Without one of these, its code cannot run.

  /** A Lua version that only `startProgram` tells. */
  anyVersion: true,
  /** `--enforce-types`. */
  enforcedTypes: true,
  /** A method's body that returns `bounce(…)`. */
  tailCallsInMethods: true,
  /** Weak tables, finalizers and lava's lists of instances. */
  lifetimes: true,
  /** The `coroutine` library, or any other way to yield. */
  coroutines: true,
  /** `setmetatable`. */
  metatables: true,
  /** `next` and `pairs`. */
  traversal: true,
  /** `xpcall` and its message handler. */
  messageHandlers: true,
  /** Paths that Lua code gives, or that lead to a further source folder. Any other is a file's own name. */
  paths: true,
  /** A source folder that is itself a package. */
  packageName: true,
  /** A `require` that the built-in modules alone cannot answer. */
  searchers: true,
  /** `extends` in either DSL, and lava's `super`. */
  inheritance: true,
  /** lava's `mixin` and `implements`. */
  composition: true,
  /** lava's `singleton`. */
  singletons: true,
  /** `namespace` in either DSL, and lava's `from`. */
  namespaces: true,
  /** The metatables of classes and instances, and lua-class's `__meta`. */
  classInsides: true,
  /** lua-class instances under `__newindex`, or under an `__index` of the program's own. */
  instanceHandlers: true,
};

export type Usage = typeof mayUse;
