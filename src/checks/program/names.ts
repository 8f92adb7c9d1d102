// Checks that each class can have the name it asks for.
import { STYLES } from "../../frontend/classes/styles";
import type { Finding } from "../finding";
import { CHECKS } from "../styles";
import type { LoadOrder } from "./load-order";
import type { Class, ClassHierarchy, FileAssignment, Program } from "./program";
import { note, within } from "./report";

/** Those that every version of Lua has. */
const STANDARD_GLOBALS = `_G _VERSION assert collectgarbage coroutine debug dofile error getmetatable io ipairs load
  loadfile math next os package pairs pcall print rawequal rawget rawset require select setmetatable string table
  tonumber tostring type xpcall`.split(/\s+/);

export function* checkName(owner: Class, hierarchy: ClassHierarchy, order: LoadOrder): Generator<Finding> {
  const { program } = hierarchy;
  const { name, fullName } = owner;
  if (name === undefined) return;
  const { rival } = program.files[owner.file].facts;
  const isSure = !(rival && program.uses(rival));
  if (isSure) yield* CHECKS[owner.dsl].names?.(owner, name) ?? [];

  const taken = { code: "duplicate-class", ...within(owner), help: "rename it, or put it in a namespace" } as const;
  const builtIns = isSure ? [...STANDARD_GLOBALS, ...STYLES[owner.dsl].globals] : STANDARD_GLOBALS;
  if (owner.namespace === "" && builtIns.includes(name) && !program.assignments.has(name)) {
    yield { ...taken, message: `the name \`${name}\` is taken by a built-in global` };
  }
  const variable = blockingAssignment(owner, program, order);
  if (variable) {
    yield {
      ...taken,
      message: `the name \`${fullName}\` is taken by a variable`,
      related: note("it is set here", variable),
    };
  }
  const namesakes = hierarchy.byName.get(fullName) ?? [];
  const first = namesakes
    .slice(0, Math.max(namesakes.indexOf(owner), 0))
    .find(
      (other) =>
        other.isUnconditional &&
        (other.file === owner.file || (owner.isUnconditional && order.runTogether(other.file, owner.file))),
    );
  // Deleting a class may delete its children too.
  const mayBeFreed = first && [first, ...hierarchy.ancestors(first)].some((part) => program.mayRemove(part.name));
  if (first && !mayBeFreed && !program.assignments.has(fullName)) {
    yield {
      ...taken,
      message: `\`${fullName}\` is declared twice`,
      related: note("the other declaration is here", first),
    };
  }
}

/** An assignment that is the last word on the name when its block goes on to declare or load the class. */
function blockingAssignment(owner: Class, program: Program, order: LoadOrder): FileAssignment | undefined {
  const assignments = program.assignments.get(owner.fullName) ?? [];
  // A declaration in a function can run at any time.
  if (!owner.isUnconditional && assignments.length > 1) return undefined;
  for (const { file, range } of assignments.length > 0 ? [owner, ...order.loadsFor(owner.file)] : []) {
    const last = assignments.findLast((assignment) => assignment.file === file && assignment.range[0] < range[0]);
    if (last && last.blockEnd > range[0] && last.kind !== "nil" && last.kind !== "unknown") return last;
  }
  return undefined;
}
