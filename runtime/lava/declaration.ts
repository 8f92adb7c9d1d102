// The declaration line: `class "Player" : namespace "game" : extends "Entity" { hp = 100 }`.
import { describeType, none, type LuaFunction, type Table, type Value } from "../core";
import { declareInCurrentFile } from "./class-file";
import { qualified, type Declaration, type Keyword, type Kind, type Reference } from "./definition";
import { lavaError } from "./errors";

/** The clauses that an interface and a mixin may not have, with the message for each. */
const REFUSALS: Record<string, { interface: string; mixin: string }> = {
  extends: {
    interface: "Extending an interface is not allowed.\n",
    mixin: "Extending a mixin is not allowed.\n",
  },
  final: {
    interface: "Marking an interface as final has no meaning, this is not allowed.\n",
    mixin: "Marking a mixin as final has no meaning, this is not allowed.\n",
  },
  implements: {
    interface: "An interface may not implement another interface.\n",
    mixin: "A mixin may not implement an interface.\n",
  },
  mixin: {
    interface: "Applying mixins to an interface is not allowed.\n",
    mixin: "Applying mixins to another mixin is not allowed.\n",
  },
};

export function keyword(kind: Kind, declaresHere = false): Keyword {
  return Object.assign((name: Value) => startLine(kind, name), { dsl: "lava", declaresHere });
}

export function checkName(value: Value, word: string): string {
  return typeof value === "string" ? value : lavaError(`'${word}' needs a string, got ${describeType(value)}.\n`);
}

function optionalName(value: Value, word: string): string | undefined {
  return value === undefined ? undefined : checkName(value, word);
}

function startLine(kind: Kind, name: Value): Table {
  const declaration: Declaration = { kind, name: checkName(name, kind), interfaces: [], mixins: [], isFinal: false };
  let latest: Reference | undefined;
  const allow = (clause: string): void => {
    if (kind === "interface" || kind === "mixin") lavaError(REFUSALS[clause][kind]);
  };
  const refer = (clause: string, target: Value): Reference => {
    allow(clause);
    return (latest = { name: checkName(target, clause) });
  };
  const clause =
    (apply: (argument: Value) => void): LuaFunction =>
    (_, argument) => (apply(argument), line);
  const line: Table = {
    $namespace: clause((path) => (declaration.namespace = optionalName(path, "namespace"))),
    $extends: clause((parent) => (declaration.parent = parent === undefined ? undefined : refer("extends", parent))),
    $implements: clause((used) => declaration.interfaces.push(refer("implements", used))),
    $mixin: clause((used) => declaration.mixins.push(refer("mixin", used))),
    $from: clause((path) => {
      if (!latest) lavaError("'from' must follow extends, implements or mixin.\n");
      latest.from = optionalName(path, "from");
    }),
    $final: clause(() => {
      allow("final");
      declaration.isFinal = true;
    }),
    _meta: {
      $__call(_, members) {
        refuseRepeatedMixins(declaration);
        declareInCurrentFile(declaration, members);
        return none;
      },
    },
  };
  return line;
}

function refuseRepeatedMixins({ mixins }: Declaration): void {
  const paths = mixins.map(({ from, name }) => qualified(from, name));
  const repeated = paths.find((path, i) => paths.indexOf(path) !== i);
  if (repeated !== undefined) lavaError(`Attempt to add a mixin that has already been added! (Mixin: ${repeated})\n`);
}
