// The declaration line: `class "Player" : namespace "game" : extends "Entity" { hp = 100 }`.
import { describeType, none, type Table, type Value } from "../core";
import { mayUse } from "../usage";
import { declareInCurrentFile } from "./class-file";
import { qualified, type Declaration, type Keyword, type Kind, type Reference } from "./definition";
import { lavaError } from "./errors";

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
  const refer = (clause: string, target: Value): Reference => (latest = { name: checkName(target, clause) });
  const line: Table = {
    _meta: {
      $__call(_, members) {
        if (mayUse.composition) refuseRepeatedMixins(declaration);
        declareInCurrentFile(declaration, members);
        return none;
      },
    },
  };
  const addClause = (word: string, apply: (argument: Value) => void): void => {
    line[`$${word}`] = (_, argument) => (apply(argument), line);
  };
  /** For a clause that an interface and a mixin may not have. */
  const refuse = (message: (owner: string) => string): void => {
    if (kind === "interface" || kind === "mixin")
      lavaError(`${message(kind === "mixin" ? "a mixin" : "an interface")}.\n`);
  };
  if (mayUse.namespaces) addClause("namespace", (path) => (declaration.namespace = optionalName(path, "namespace")));
  if (mayUse.inheritance) {
    addClause("extends", (parent) => {
      if (parent !== undefined) refuse((owner) => `Extending ${owner} is not allowed`);
      declaration.parent = parent === undefined ? undefined : refer("extends", parent);
    });
  }
  if (mayUse.composition) {
    addClause("implements", (used) => {
      refuse(() =>
        kind === "mixin"
          ? "A mixin may not implement an interface"
          : "An interface may not implement another interface",
      );
      declaration.interfaces.push(refer("implements", used));
    });
    addClause("mixin", (used) => {
      refuse((owner) => `Applying mixins to ${kind === "mixin" ? "another mixin" : owner} is not allowed`);
      declaration.mixins.push(refer("mixin", used));
    });
  }
  if (mayUse.namespaces) {
    addClause("from", (path) => {
      if (!latest) lavaError("'from' must follow extends, implements or mixin.\n");
      latest.from = optionalName(path, "from");
    });
  }
  addClause("final", () => {
    refuse((owner) => `Marking ${owner} as final has no meaning, this is not allowed`);
    declaration.isFinal = true;
  });
  return line;
}

function refuseRepeatedMixins({ mixins }: Declaration): void {
  const paths = mixins.map(({ from, name }) => qualified(from, name));
  const repeated = paths.find((path, i) => paths.indexOf(path) !== i);
  if (repeated !== undefined) lavaError(`Attempt to add a mixin that has already been added! (Mixin: ${repeated})\n`);
}
