import { Random } from "../random.js";
import { block, statement } from "../tree.js";
import { attack } from "./attacks.js";
import {
  accumulation,
  branch,
  closuresInLoop,
  countedLoop,
  genericFor,
  jump,
  labelled,
  numericFor,
} from "./control.js";
import { coroutine, deepCoroutine, yieldStatement } from "./coroutines.js";
import { closing, protectedCall } from "./errors.js";
import { functionDefinition, recursion, redefinition } from "./functions.js";
import { arrayWalk, denseArithmetic, prototypeChain } from "./fast-paths.js";
import { changingMetatable } from "./metatables.js";
import { Scope } from "./scope.js";
import {
  assignment,
  body,
  callStatement,
  collection,
  declaration,
  show,
  showVariables,
  spreadDeclaration,
  statements,
} from "./statements.js";
import { dictionary, listOperation, matching } from "./tables.js";
import { similarTexts } from "./loads.js";
import { wideArithmetic } from "./wide-integers.js";

// `share` is the part of all programs that use a family. Leaving families out matters as much as mixing them: a
// program without coroutines, metatables or `load` is compiled on other assumptions.
const FAMILIES = [
  { make: declaration, weight: 6, share: 1 },
  { make: assignment, weight: 8, share: 1 },
  { make: show, weight: 4, share: 1 },
  { make: spreadDeclaration, weight: 1, share: 0.5 },
  { make: callStatement, weight: 2, share: 0.7 },
  { make: collection, weight: 2, share: 0.1 },
  { make: jump, weight: 2, share: 0.7 },
  { make: listOperation, weight: 2, share: 0.4 },
  { make: matching, weight: 1, share: 0.2 },
  { make: dictionary, weight: 1, share: 0.2 },
  { make: branch, weight: 2, share: 0.8, nests: true },
  { make: labelled, weight: 1, share: 0.3, nests: true },
  { make: numericFor, weight: 2, share: 0.7, nests: true },
  { make: accumulation, weight: 2, share: 0.5, nests: true },
  { make: countedLoop, weight: 1.5, share: 0.5, nests: true },
  { make: genericFor, weight: 1, share: 0.4, nests: true },
  { make: closuresInLoop, weight: 1, share: 0.2, nests: true },
  { make: functionDefinition, weight: 3, share: 0.8, nests: true },
  { make: redefinition, weight: 0.5, share: 0.2, nests: true },
  { make: recursion, weight: 1, share: 0.2, nests: true },
  { make: denseArithmetic, weight: 2, share: 0.3, nests: true },
  { make: prototypeChain, weight: 1.5, share: 0.15, nests: true },
  { make: arrayWalk, weight: 1.5, share: 0.15, nests: true },
  { make: protectedCall, weight: 2, share: 0.4, nests: true },
  { make: closing, weight: 1, share: 0.2, nests: true },
  { make: changingMetatable, weight: 1.5, share: 0.25, nests: true },
  { make: coroutine, weight: 2, share: 0.25, nests: true, yields: true },
  { make: deepCoroutine, weight: 1, share: 0.15, nests: true, yields: true },
  { make: wideArithmetic, weight: 2, share: 0.25, nests: true },
  { make: similarTexts, weight: 2, share: 0.05, nests: true, attacks: true },
  { make: attack, weight: 1.5, share: 0.15, nests: true, attacks: true },
];

/** The outermost scope of a program, with its own mix of the families that `allows` accepts. */
export function topScope(seed, allows = () => true) {
  const random = new Random(seed);
  const chosen = FAMILIES.filter((family) => random.chance(family.share) && allows(family));
  if (chosen.some(({ yields }) => yields)) chosen.push({ make: yieldStatement, weight: 2 });
  return new Scope(
    random,
    chosen.map((family) => [family.weight * random.pick([0.5, 1, 2]), family]),
  );
}

/** A valid Lua 5.4 program that ends, and prints the same on every run. */
export function generateProgram(seed) {
  const scope = topScope(seed);
  const { random } = scope;
  const opening = random.several(1, 3, () => declaration(scope));
  // An error ends one guarded section, and the next still runs.
  const guarded = () => statement`print(pcall(function()${body(scope.immediate({ results: [] }), 4)}end))`;
  const sections = random.several(2, 3, () => (random.chance(0.4) ? guarded() : statements(scope, 4, 2)));
  return { "main.lua": block([opening, ...sections, showVariables(scope)]), ...scope.files };
}
